import type { Command } from 'commander';
import { addAnalyzeCommand } from './analyze';
import { addCalibrationCommands } from './calibrate';
import { addDemoCommand } from './demo';
import { addInspectCommand } from './inspect';
import { addLotCommands } from './lots';
import { addModelCommand } from './model';
import { addReproduceCommand } from './reproduce';
import { addCampaignCommands } from './campaigns';
import { addExportCommand } from './export';
import { addRfOffCommand } from './rf-off';
import { addRunCommands } from './run';
import { addSelfCheckCommand } from './self-check';
import { addServeCommand } from './serve';
import { addSimulateCommand } from './simulate';
import { addVirtualBenchCommand } from './virtual-bench';
import { addCompareCommand } from './compare';
import { addReportCommand } from './report';

export function addCommands(program: Command): void {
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
}
