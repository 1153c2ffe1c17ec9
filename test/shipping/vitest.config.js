import { defineConfig } from 'vitest/config';
import tests from '../../vitest.config.js';

/** Apart from `npm test`, since these install packages and take minutes. */
export default defineConfig({
  test: { ...tests.test, include: ['test/shipping/*.ship.js'], testTimeout: 300_000, hookTimeout: 300_000 },
});
