import { Command, CommanderError } from 'commander';
import { faultOf, InputError } from '../../shared/base/errors';
import { VERSION } from '../../shared/base/version';
import { dataFolderOf } from '../workstation/host/data-folder';
import { recordIdsIn } from '../workstation/safety/record-ids';
import { EXIT_CODES, print, tell } from './output';

const program = new Command('stirbench')
  .description('LTE throughput, TIS and diversity gain in a reverberation chamber')
  .version(VERSION)
  .option('--json', 'print one JSON document')
  .option('--data <folder>', 'the data folder; by default the one that the window uses')
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: () => {} })
  .exitOverride()
  .hook('preAction', (root, command) =>
    Object.entries(root.opts()).forEach(([key, value]) => command.setOptionValue(key, value)),
  );

function fail(error: unknown): void {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  const usage =
    error instanceof CommanderError &&
    (error.code === 'commander.help' ? 'Name a command.' : error.message.replace(/^error: /, ''));
  const fault = faultOf(usage ? new InputError(usage) : error);
  tell(`stirbench: ${fault.message}`);
  if (process.argv.includes('--json')) print({ json: true }, { error: fault }, () => []);
  process.exitCode = EXIT_CODES[fault.kind];
}

// A closed pipe, as after `| head`, must not end a run with RF on.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

async function run(): Promise<void> {
  // Loading every command, with the drivers and the store, would be a good part of a calibration's time.
  if (process.argv[2] === 'calibrate') (await import('./calibrate')).addCalibrationCommands(program);
  else (await import('./commands')).addCommands(program);
  await program.parseAsync();
}

async function warnOfBenchesLeftOn(): Promise<void> {
  const dataFolder = dataFolderOf(program.opts<{ data?: string }>().data);
  if (recordIdsIn(dataFolder).length > 0) (await import('./rf-off')).tellAlertsIn(dataFolder);
}

// The warning comes last, where it is seen, and whatever the command was.
void run().catch(fail).then(warnOfBenchesLeftOn);
