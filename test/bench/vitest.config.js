import { defineConfig } from 'vitest/config';
import tests from '../../vitest.config.js';

/** One at a time, so that they do not slow each other. */
export default defineConfig({
  test: {
    ...tests.test,
    include: ['test/bench/*.bench.js'],
    maxWorkers: 1,
    testTimeout: 3_600_000,
    disableConsoleIntercept: true,
  },
});
