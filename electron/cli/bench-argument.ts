import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Command } from 'commander';
import { parseBench } from '../../drivers/bench-file';
import type { Bench } from '../../shared/bench/bench';
import type { Services } from '../workstation/services';
import { readJson } from './arguments';
import { isObject, withReplayFiles } from './replay-files';

async function readBenchFile(path: string): Promise<Bench> {
  const stated = readJson(path);
  if (!isObject(stated) || !('virtual' in stated)) return parseBench(stated);
  return parseBench({ ...stated, virtual: await withReplayFiles(stated.virtual, dirname(path)) });
}

/** Where `--bench` names a file, a command is handed the bench in it, with the files that it names already read. */
export function readBenchFilesFirst(program: Command): void {
  program.hook('preAction', async (_, command) => {
    const given: unknown = command.getOptionValue('bench');
    if (typeof given === 'string' && (existsSync(given) || /\.json$/i.test(given)))
      command.setOptionValue('bench', await readBenchFile(given));
  });
}

/** `--bench` gives a file's bench, or names one saved in the window. Without it: the virtual bench, as fast as it goes. */
export function benchFrom(services: Services, given: Bench | string | undefined, seed?: number): Bench {
  if (given === undefined) return parseBench({ virtual: { seed } });
  return typeof given === 'string' ? services.benches.get(given) : given;
}
