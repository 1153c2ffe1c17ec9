import { defineConfig } from 'vitest/config';

/** Apart from `npm test`, since these need Wine and a Windows build of Node. */
export default defineConfig({
  test: {
    include: ['test/windows/*.wine.js'],
    setupFiles: 'test/support/each-file.js',
    testTimeout: 900_000,
    hookTimeout: 300_000,
  },
});
