import type { Command } from 'commander';
import { formatDb } from '../../shared/base/format';
import { readCableLoss } from '../../shared/files/cable-loss';
import { readTouchstone } from '../../shared/formats/sweeps/touchstone';
import { powerAt } from '../../shared/math/fourier';
import { linearToDb } from '../../shared/base/units';
import { readBytes } from '../workstation/host/read-bytes';
import type { CommonOptions } from './arguments';
import { print, table } from './output';

export function addInspectCommand(program: Command): void {
  program
    .command('inspect <file>')
    .description('say what a Touchstone file holds')
    .option('--cable-loss', "read it as a cable's loss; it may then be a table")
    .action((path: string, options: CommonOptions & { cableLoss?: boolean }) =>
      options.cableLoss ? inspectCable(path, options) : inspect(path, options),
    );
}

function inspect(path: string, options: CommonOptions): void {
  const { version, ports, parameter, frequenciesHz, noisePoints, trace } = readTouchstone(readBytes(path), path);
  const [points, startHz, stopHz] = [frequenciesHz.length, frequenciesHz[0]!, frequenciesHz.at(-1)!];
  const toPort = Math.min(2, ports);
  const firstDb = parameter === 'S' ? linearToDb(powerAt(trace(toPort, 1), 0)) : null;
  print(options, { version, ports, parameter, points, startHz, stopHz, noisePoints, firstDb }, () => [
    table([
      ['Format', `Touchstone ${version}, ${parameter}-parameters`],
      ['Ports', ports],
      ['Points', points],
      ['Span', `${startHz / 1e6} to ${stopHz / 1e6} MHz`],
      ['Noise points', noisePoints],
      [`First S${toPort}1`, formatDb(firstDb)],
    ]),
  ]);
}

function inspectCable(path: string, options: CommonOptions): void {
  const cableLoss = readCableLoss(readBytes(path), path);
  const rows = cableLoss.map(({ frequencyMhz, lossDb }) => [frequencyMhz, lossDb]);
  print(options, { cableLoss }, () => [table(rows, ['Frequency, MHz', 'Loss, dB'])]);
}
