import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import workerpool from 'workerpool';
import { ROOT } from '../../build/paths.js';
import { range } from '../../shared/math/stats';
import { temporaryFolder } from '../support/folders.js';

const RUNS = Number(process.env.STIRBENCH_RUNS ?? 500);

/** Runs `trials.js` for this multiple of the usual number of seeds, on every core. Bundled, it is also twice as fast as under the test runner. */
export async function openTrials(share = 1) {
  const seeds = range(Math.ceil(share * RUNS)).map((index) => 1000 + index);
  const outDir = temporaryFolder();
  const output = { format: 'cjs', entryFileNames: 'trials.cjs' };
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: { ssr: join(ROOT, 'test', 'bench', 'trials.js'), outDir, rolldownOptions: { output } },
  });
  const pool = workerpool.pool(join(outDir, 'trials.cjs'), {
    workerType: 'thread',
    maxWorkers: availableParallelism(),
  });
  return {
    run: (name, plan, virtual, ...rest) =>
      Promise.all(seeds.map((seed) => pool.exec(name, [plan, { ...virtual, seed }, ...rest]))),
    close: () => pool.terminate(),
  };
}
