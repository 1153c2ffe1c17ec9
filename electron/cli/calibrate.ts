import type { Command } from 'commander';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { chamberFigures, nfdOf } from '../../shared/bench/calibration/figures';
import { batchesOf, byFileName, fileSetSettingsSchema } from '../../shared/bench/calibration/settings';
import { InputError } from '../../shared/base/errors';
import { TOUCHSTONE_NAME } from '../../shared/formats/sweeps/touchstone-name';
import { validate, z } from '../../shared/base/validate';
import { ChamberFiles } from '../workstation/bench/chamber-files';
import { number, type CommonOptions } from './arguments';
import { print, table, warningLines } from './output';
import { ProgressBar } from './progress-bar';
import { withServices } from './with-services';
import { readBytes } from '../workstation/host/read-bytes';

interface CalibrateOptions extends CommonOptions {
  referenceEfficiency?: number;
  start?: number;
  stop?: number;
  bandwidth?: number;
}

export function addCalibrationCommands(program: Command): void {
  program
    .command('calibrate <files...>')
    .description('calibrate a chamber from Touchstone files, or a folder of them: one for each stirrer position')
    .option('--reference-efficiency <dB>', "the reference antenna's radiation efficiency; by default 0", number)
    .option('--start <MHz>', 'leave out lower frequencies', number)
    .option('--stop <MHz>', 'leave out higher frequencies', number)
    .option('--bandwidth <MHz>', 'give N_fd for this channel bandwidth', number)
    .action(calibrate);
}

async function calibrate(paths: string[], options: CalibrateOptions): Promise<void> {
  const { referenceEfficiency: referenceEfficiencyDb, start: startMhz, stop: stopMhz } = options;
  const settings = validate(fileSetSettingsSchema, { referenceEfficiencyDb, startMhz, stopMhz }, 'command');
  const bandwidthMhz = validate(z.number().positive().optional(), options.bandwidth, 'bandwidth');
  // A file named twice, or by itself and by its folder, is still one position.
  const files = [...new Map(paths.flatMap(filesAt).map((file) => [resolve(file.name), file])).values()];
  const batches = batchesOf(files.sort((a, b) => byFileName(a.name, b.name)));
  await withServices(options, async ({ pool }) => {
    const set = new ChamberFiles(pool, settings);
    const bar = new ProgressBar();
    try {
      for (const [index, batch] of batches.entries()) {
        await set.add(batch.map(({ name }) => ({ name, bytes: readBytes(name) })));
        bar.show(index / batches.length, 'reading files');
      }
    } finally {
      bar.clear();
    }
    const chamber = await set.finish();
    print(options, { ...chamber, ...(bandwidthMhz && { nfd: nfdOf(chamber, bandwidthMhz) }) }, () => [
      ...(chamber.simulated ? ['SIMULATED data'] : []),
      table(chamberFigures(chamber, bandwidthMhz ? [bandwidthMhz] : undefined)),
      ...warningLines(chamber.warnings),
    ]);
  });
}

function filesAt(path: string): { name: string; size: number }[] {
  const sized = (name: string) => ({ name, size: statSync(name, { throwIfNoEntry: false })?.size ?? 0 });
  let files;
  try {
    const names = readdirSync(path).filter((name) => TOUCHSTONE_NAME.test(name) && !name.startsWith('.'));
    files = names.map((name) => sized(join(path, name)));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOTDIR' && existsSync(path)) return [sized(path)];
    if (code === 'ENOTDIR' || code === 'ENOENT') throw new InputError(`${path} cannot be read: there is no such file.`);
    throw new InputError(`${path} cannot be read (${code}).`);
  }
  if (files.length === 0) throw new InputError(`${path} holds no Touchstone files, such as position-1.s2p.`);
  return files;
}
