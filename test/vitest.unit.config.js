import { defineConfig } from 'vitest/config';
import tests from '../vitest.config.js';

/** The quick part of `npm test`. Nothing here needs the build, a display or another program. */
export default defineConfig({
  test: {
    ...tests.test,
    include: ['test/{shared,drivers}/**/*.test.js'],
    exclude: ['test/drivers/transport/**', '**/*.slow.test.js'],
    globalSetup: [],
    provide: { has: { labData: Boolean(process.env.STIRBENCH_LAB_DATA) } },
    isolate: false,
  },
});
