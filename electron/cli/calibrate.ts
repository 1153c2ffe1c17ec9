import { InvalidArgumentError, Option, type Command } from 'commander';
import { TaskPool } from '../workstation/workers/pool';
import { number } from './arguments';
import type { CalibrateOptions } from './calibrate-files';

function portPair(text: string): CalibrateOptions['ports'] {
  const [, fixed, reference] = /^\s*(\d+)\s*,\s*(\d+)\s*$/.exec(text) ?? [];
  if (!fixed) throw new InvalidArgumentError("Write the fixed antenna's port and the reference antenna's, as 1,4.");
  return { fixedPort: Number(fixed), referencePort: Number(reference) };
}

const repeated = (name: string, names: string[] = []) => [...names, name];

export function addCalibrationCommands(program: Command): void {
  program
    .command('calibrate <files...>')
    .description("calibrate a chamber from an analyser's files, or a folder or ZIP of them: a sweep for each position")
    .option('--reference-efficiency <dB>', "the reference antenna's radiation efficiency; by default 0", number)
    .option('--start <MHz>', 'leave out lower frequencies', number)
    .option('--stop <MHz>', 'leave out higher frequencies', number)
    .option('--bandwidth <MHz>', 'give N_fd for this channel bandwidth', number)
    .option(
      '--reference-port <n>',
      "the reference antenna's port; every other port then counts as a fixed antenna",
      number,
    )
    .option('--fixed-port <n>', 'take only the fixed antenna on this port', number)
    .addOption(
      new Option('--ports <fixed,reference>', 'both at once')
        .argParser(portPair)
        .conflicts(['referencePort', 'fixedPort']),
    )
    .option('--no-mismatch', "do not correct for the reference antenna's mismatch")
    .option('--leave-out <name>', 'leave out this file or sweep; may be repeated', repeated)
    .option('--keep <name>', 'keep this one though it is far from the rest or a repeat; may be repeated', repeated)
    .option('--keep-spikes', 'keep points that are far over the rest')
    .option('--keep-all', 'keep every such sweep and point')
    .action(calibrate);
}

async function calibrate(paths: string[], options: CalibrateOptions): Promise<void> {
  const pool = new TaskPool(__dirname);
  try {
    // The threads start while the rest is loaded.
    pool.start(2);
    await (await import('./calibrate-files')).calibrateFiles(pool, paths, options);
  } finally {
    await pool.close();
  }
}
