import { join } from 'node:path';
import { expect, test } from 'vitest';
import { binaryIn } from '../../build/electron-binary.js';

test.each([
  ['win32', ['electron.exe']],
  ['darwin', ['Electron.app', 'Contents', 'MacOS', 'Electron']],
  ['linux', ['electron']],
])('an unpacked Electron for %s has its binary where its archive puts it', (platform, parts) => {
  expect(binaryIn('unpacked', platform)).toBe(join('unpacked', ...parts));
});
