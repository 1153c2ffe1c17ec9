// Runs on Windows Node. Starts the command in its arguments, ends it as Task Manager would once it has shown some
// batches, and prints the last state that it showed.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

const child = spawn(process.execPath, [...process.argv.slice(2), '--events'], { stdio: ['ignore', 'ignore', 'pipe'] });
let shown = null;
for await (const line of createInterface({ input: child.stderr })) {
  if (line.startsWith('{') && line.endsWith('}')) shown = JSON.parse(line);
  else console.error(line);
  if (shown?.trace.length >= 5 && shown.result) child.kill('SIGKILL');
}
console.log(JSON.stringify(shown));
