import { InvalidArgumentError, type Command } from 'commander';
import { ANALYSIS_KINDS, type Analysis } from '../../shared/analysis/analysis';
import { isFlatReference, relate } from '../../shared/analysis/related';
import { readFile } from '../../shared/analysis/file';
import { InputError } from '../../shared/errors';
import { figuresOf } from '../../shared/figures';
import { fileSettingsSchema, type FileAnalysis } from '../../shared/file-request';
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
  kind?: string;
  gainAt?: number;
  bler?: number;
  conducted?: string;
  stepped?: string;
  flat?: string;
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
    .option('--kind <kind>', ANALYSIS_KINDS.join(', '))
    .option('--gain-at <percent>', 'read diversity gain at 90 or 95 %', number)
    .option('--bler <ratio>', 'for stepped files with a curve at each position; by default 0.01', number)
    .option('--conducted <file>', "the same device's conducted curve, for antenna efficiency")
    .option('--stepped <file>', "the same set-up's stepped thresholds, for the discrepancy")
    .option('--flat <file>', "the same device's 1x1 curve in flat fading, to measure the gain from")
    .action((path: string, options: AnalyzeOptions) => {
      const analysis = analyseFiles(path, options);
      print(options, analysis, () => [
        ...(analysis.simulated ? ['SIMULATED data'] : []),
        table(figuresOf(analysis)),
        ...warningLines(analysis.warnings),
      ]);
    });
}

function analyseFile(path: string, settings: object): FileAnalysis {
  const { analysis, problem } = readFile(readBytes(path), validate(fileSettingsSchema, settings, 'command'));
  if (!analysis || problem) throw new InputError(`${path}: ${problem}`);
  return analysis;
}

/** The options about columns, losses and curves are for the first file alone. */
function analyseFiles(path: string, options: AnalyzeOptions): FileAnalysis {
  const { kind, decimal, bler, curve, column: columns, pathLoss: pathLossDb } = options;
  const shared = {
    ...linkSettingsOf(options),
    maxThroughputMbps: options.maxThroughput,
    gainPercent: options.gainAt,
    decimal,
    bler,
  };
  const own = analyseFile(path, { ...shared, kind, pathLossDb, columns, curve });
  const others = (['conducted', 'stepped'] as const).flatMap((each) =>
    options[each] ? [analyseFile(options[each], { ...shared, kind: each })] : [],
  );
  const flat = options.flat ? [analyseFile(options.flat, { ...shared, tx: 1, rx: 1, nfd: 1 })] : [];
  const all = [own, ...others, ...flat];
  const related = relate(own, others, (flat as Analysis[]).find(isFlatReference));
  return {
    ...related,
    simulated: all.some(({ simulated }) => simulated),
    warnings: [...new Set(all.flatMap(({ warnings }) => warnings))],
  };
}
