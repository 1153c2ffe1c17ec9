import { defineConfig } from 'vitest/config';
import tests from '../../vitest.config.js';

/** Apart from `npm test`, since these install packages and take minutes. */
export default defineConfig({
  test: {
    ...tests.test,
    include: ['test/shipping/*.ship.js'],
    globalSetup: 'test/shipping/global-setup.js',
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
