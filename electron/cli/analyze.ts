import { InvalidArgumentError, type Command } from 'commander';
import { readFile } from '../../shared/analysis/file';
import { InputError } from '../../shared/errors';
import { figuresOf } from '../../shared/figures';
import { fileSettingsSchema } from '../../shared/file-request';
import { COLUMN_ROLES } from '../../shared/import-options';
import { validate } from '../../shared/validate';
import { linkSettingsOf, number, readBytes, withLinkOptions, type CommonOptions, type LinkOptions } from './arguments';
import { print, table, warningLines } from './output';

interface AnalyzeOptions extends CommonOptions, LinkOptions {
  maxThroughput?: number;
  pathLoss?: number;
  column?: Record<string, string>;
  decimal?: string;
  curve?: string;
}

function column(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, place, role] = /^(\d+)=(.+)$/.exec(text) ?? [];
  if (!place || !role) throw new InvalidArgumentError('Write the column number and its role, such as 2=kbps.');
  return { ...earlier, [place]: role };
}

export function addAnalyzeCommand(program: Command): void {
  withLinkOptions(program.command('analyze <file>').description("read TIS off a lab's own curve"))
    .option('--max-throughput <Mbit/s>', 'where the curve does not level off', number)
    .option('--path-loss <dB>', 'where the levels are at the tester', number)
    .option('--column <n=role>', `what a column holds: ${Object.keys(COLUMN_ROLES).join(', ')}`, column)
    .option('--decimal <mark>', 'the decimal mark, "." or ","')
    .option('--curve <name>', 'which of several curves, by name or number')
    .action((path: string, options: AnalyzeOptions) => {
      const { maxThroughput: maxThroughputMbps, pathLoss: pathLossDb, column: columns, decimal, curve } = options;
      const settings = { ...linkSettingsOf(options), maxThroughputMbps, pathLossDb, columns, decimal, curve };
      const { analysis, problem } = readFile(readBytes(path), validate(fileSettingsSchema, settings, 'command'));
      if (!analysis || problem) throw new InputError(`${path}: ${problem}`);
      print(options, analysis, () => [
        ...(analysis.simulated ? ['SIMULATED data'] : []),
        table(figuresOf(analysis)),
        ...warningLines(analysis.warnings),
      ]);
    });
}
