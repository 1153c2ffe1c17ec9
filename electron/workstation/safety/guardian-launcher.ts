// Starts the guardian and ends at once. The guardian is then nobody's child, so ending Stirbench's whole process
// tree, as `taskkill /T` does, misses it.
import { spawn } from 'node:child_process';
import { join } from 'node:path';

spawn(process.execPath, [join(__dirname, 'guardian.cjs'), ...process.argv.slice(2)], {
  stdio: ['ignore', 'inherit', 'ignore'],
  detached: true,
  windowsHide: true,
}).unref();
