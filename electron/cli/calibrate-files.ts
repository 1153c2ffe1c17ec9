import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { chamberFigures, nfdOf } from '../../shared/bench/calibration/figures';
import { readFigures } from '../../shared/bench/calibration/read-account';
import { BATCH_BYTES, batchesOf, byFileName, fileSetSettingsSchema } from '../../shared/bench/calibration/settings';
import { InputError } from '../../shared/base/errors';
import { isSweepFileName } from '../../shared/formats/sweeps/names';
import { validate, z } from '../../shared/base/validate';
import { ChamberFiles, type SizedFile } from '../workstation/bench/chamber-files';
import type { TaskPool } from '../workstation/workers/pool';
import type { CommonOptions } from './arguments';
import { print, table, warningLines } from './output';
import { ProgressBar } from './progress-bar';

export interface CalibrateOptions extends CommonOptions {
  referenceEfficiency?: number;
  start?: number;
  stop?: number;
  bandwidth?: number;
  referencePort?: number;
  fixedPort?: number;
  ports?: Pick<CalibrateOptions, 'fixedPort' | 'referencePort'>;
  mismatch: boolean;
  leaveOut?: string[];
  keep?: string[];
  keepSpikes?: boolean;
  keepAll?: boolean;
}

export async function calibrateFiles(pool: TaskPool, paths: string[], options: CalibrateOptions): Promise<void> {
  const { referenceEfficiency: referenceEfficiencyDb, start: startMhz, stop: stopMhz } = options;
  const { fixedPort, referencePort } = options.ports ?? options;
  const { mismatch: correctsMismatch, leaveOut, keep, keepSpikes, keepAll } = options;
  const settings = validate(
    fileSetSettingsSchema,
    {
      ...{ referenceEfficiencyDb, startMhz, stopMhz, fixedPort, referencePort },
      ...{ correctsMismatch, leaveOut, keep, keepSpikes, keepAll },
    },
    'command',
  );
  const bandwidthMhz = validate(z.number().positive().optional(), options.bandwidth, 'bandwidth');
  // A file named twice, or by itself and by its folder, is still one position.
  const files = [...new Map(paths.flatMap(filesAt).map((file) => [resolve(file.name), file])).values()];
  const batches = batchesOf(files.sort((a, b) => byFileName(a.name, b.name)));
  const bar = new ProgressBar();
  const show = (batchesRead: number) => bar.show(batchesRead / batches.length, 'reading files');
  let chamber;
  try {
    const set = new ChamberFiles(pool, settings, (share, _, batch) => show(batch + share));
    for (const [index, batch] of batches.entries()) {
      await set.addPaths(batch);
      if (batch[0]!.size <= BATCH_BYTES) show(index);
    }
    chamber = await set.finish();
  } finally {
    bar.clear();
  }
  print(options, { ...chamber, ...(bandwidthMhz && { nfd: nfdOf(chamber, bandwidthMhz) }) }, () => [
    ...(chamber.simulated ? ['SIMULATED data'] : []),
    table(chamberFigures(chamber, bandwidthMhz ? [bandwidthMhz] : undefined)),
    '',
    table(readFigures(chamber.read!)),
    ...warningLines(chamber.warnings),
  ]);
}

function filesAt(path: string): SizedFile[] {
  const sized = (name: string) => ({ name, size: statSync(name, { throwIfNoEntry: false })?.size ?? 0 });
  let files;
  try {
    const names = readdirSync(path).filter((name) => isSweepFileName(name));
    files = names.map((name) => sized(join(path, name)));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOTDIR' && existsSync(path)) return [sized(path)];
    if (code === 'ENOTDIR' || code === 'ENOENT') throw new InputError(`${path} cannot be read: there is no such file.`);
    throw new InputError(`${path} cannot be read (${code}).`);
  }
  if (files.length === 0)
    throw new InputError(
      `${path} holds no Touchstone, CSV, CITI or ZIP files, such as position-1.s2p. Its subfolders are not searched, since they may hold other loadings.`,
    );
  return files;
}
