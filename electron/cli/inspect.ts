import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../shared/base/errors';
import { formatDb } from '../../shared/base/format';
import { validate } from '../../shared/base/validate';
import { readCable } from '../../shared/files/cable-loss';
import { cableFigures } from '../../shared/bench/calibration/cable-account';
import {
  CABLE_FREQUENCY_UNITS,
  CABLE_UNITS,
  cableOptionsSchema,
  type CableOptions,
} from '../../shared/files/cable/options';
import { summariseSweeps } from '../../shared/formats/sweeps/summary';
import { readBytes } from '../workstation/host/read-bytes';
import { number, type CommonOptions } from './arguments';
import { print, table, warningLines } from './output';

interface InspectOptions extends CommonOptions, Omit<CableOptions, 'lengthM'> {
  cableLoss?: boolean;
  length?: number;
}

const NAMES_SHOWN = 16;

function ports(text: string): number[] {
  if (!/^\d+[,-]\d+$/.test(text)) throw new InvalidArgumentError('Write two ports, such as 1,3.');
  return text.split(/[,-]/).map(Number);
}

const frequencyUnit = (text: string) =>
  CABLE_FREQUENCY_UNITS.find((unit) => unit.toLowerCase() === text.toLowerCase()) ?? text;

export function addInspectCommand(program: Command): void {
  program
    .command('inspect <file>')
    .description("say what a network analyser's file holds: Touchstone, CITI, CSV or a ZIP of them")
    .option('--cable-loss', "read it as a cable's loss; the options below then answer what the file leaves open")
    .option('--length <m>', "the cable's length, for a loss per length", number)
    .option('--ports <a,b>', 'the two ports that the cable joins', ports)
    .option('--sweep <n>', 'which of several sweeps', number)
    .option('--column <n>', 'the column with the loss', number)
    .option('--unit <unit>', `its unit: ${Object.keys(CABLE_UNITS).join(', ')}`, (text) =>
      text.toLowerCase().replaceAll(' ', ''),
    )
    .option('--frequency-column <n>', 'the column with the frequency', number)
    .option('--frequency-unit <unit>', `its unit: ${CABLE_FREQUENCY_UNITS.join(', ')}`, frequencyUnit)
    .option('--decimal <mark>', 'the decimal mark, "." or ","')
    .option('--strays <what>', '"keep" or "omit" points that are far from the rest')
    .action((path: string, options: InspectOptions) => {
      const { cableLoss, length: lengthM } = options;
      const answers = validate(cableOptionsSchema.strip(), { ...options, lengthM }, 'command');
      if (cableLoss) return inspectCable(path, answers, options);
      if (Object.values(answers).some(Boolean))
        throw new InputError('Those options are for a cable. Add --cable-loss.');
      inspect(path, options);
    });
}

function inspect(path: string, options: CommonOptions): void {
  const summary = summariseSweeps(readBytes(path), path);
  const { format, parameter, sweeps, measured, withoutPhase, startHz, stopHz } = summary;
  const listed = (names: string[]) =>
    names.slice(0, NAMES_SHOWN).join(', ') + (names.length > NAMES_SHOWN ? ', …' : '');
  print(options, summary, () => [
    ...(summary.simulated ? ['SIMULATED data'] : []),
    table([
      ['Format', `${format}, ${parameter}-parameters`],
      ['Sweeps', sweeps > 1 ? `${sweeps}; the figures below are of the first` : sweeps],
      ['Ports', summary.ports],
      ['Measured', listed(measured) || 'Nothing: the file holds only fillers'],
      ...(withoutPhase.length > 0 ? [['Without phase', listed(withoutPhase)]] : []),
      ['Points', summary.points],
      ['Span', `${startHz / 1e6} to ${stopHz / 1e6} MHz`],
      ['Noise points', summary.noisePoints],
      [`First ${summary.firstName}`, formatDb(summary.firstDb)],
      ...summary.conversions.map((text) => ['Conversion', text]),
    ]),
  ]);
}

function inspectCable(path: string, answers: CableOptions, options: CommonOptions): void {
  const { cableLoss, read } = readCable(readBytes(path), path, answers);
  const rows = cableLoss.map(({ frequencyMhz, lossDb }) => [frequencyMhz, lossDb]);
  print(options, { cableLoss, read }, () => [
    ...(read.simulated ? ['SIMULATED data'] : []),
    table(rows, ['Frequency, MHz', 'Loss, dB']),
    '',
    'What was read',
    table(cableFigures(read)),
    ...warningLines(read.warnings),
  ]);
}
