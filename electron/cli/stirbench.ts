import { Command, CommanderError } from 'commander';
import { faultOf, InputError } from '../../shared/base/errors';
import { VERSION } from '../../shared/base/version';
import { dataFolderOf } from '../workstation/host/data-folder';
import { alertsIn } from '../workstation/safety/bench-records';
import { addAnalyzeCommand } from './analyze';
import { addCalibrationCommands } from './calibrate';
import { addDemoCommand } from './demo';
import { addInspectCommand } from './inspect';
import { addLotCommands } from './lots';
import { addModelCommand } from './model';
import { EXIT_CODES, print, tell } from './output';
import { addReproduceCommand } from './reproduce';
import { addCampaignCommands } from './campaigns';
import { addExportCommand } from './export';
import { addRfOffCommand, tellAlerts } from './rf-off';
import { addRunCommands } from './run';
import { addSelfCheckCommand } from './self-check';
import { addServeCommand } from './serve';
import { addSimulateCommand } from './simulate';
import { addVirtualBenchCommand } from './virtual-bench';
import { addCompareCommand } from './compare';
import { addReportCommand } from './report';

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

addDemoCommand(program);
addModelCommand(program);
addSimulateCommand(program);
addAnalyzeCommand(program);
addCalibrationCommands(program);
addInspectCommand(program);
addReproduceCommand(program);
addRunCommands(program);
addCampaignCommands(program);
addLotCommands(program);
addCompareCommand(program);
addReportCommand(program);
addExportCommand(program);
addSelfCheckCommand(program);
addRfOffCommand(program);
addServeCommand(program);
addVirtualBenchCommand(program);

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

// Last, where it is seen, and whatever the command was.
void program
  .parseAsync()
  .catch(fail)
  .then(() => tellAlerts(alertsIn(dataFolderOf(program.opts<{ data?: string }>().data))));
