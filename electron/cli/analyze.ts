import { InvalidArgumentError, type Command } from 'commander';
import { nameSchema, validate } from '../../shared/base/validate';
import {
  analysisOf,
  FILE_KINDS,
  fileSettingsSchema,
  relateFiles,
  type FileAnalysis,
  type FileSettings,
} from '../../shared/files/file-request';
import { curveLabelSchema } from '../../shared/files/kept-curve';
import { readFile } from '../../shared/files/read-file';
import { accountFigures, type ReadAccount } from '../../shared/formats/account';
import { COLUMN_ROLES } from '../../shared/formats/column-roles';
import { budgetFigures } from '../../shared/present/budget-figures';
import { figuresOf } from '../../shared/present/figures';
import { sentFile } from '../workstation/calls/handlers';
import { openBytes, readBytes } from '../workstation/host/read-bytes';
import { keepCurve } from '../workstation/results/comparisons';
import type { Services } from '../workstation/services';
import { linkSettingsOf, number, withLinkOptions, type LinkOptions } from './arguments';
import { print, table, warningLines } from './output';
import { ProgressBar } from './progress-bar';
import { withLetterheadOptions, writeReport, type ReportOptions } from './report';
import { withServices } from './with-services';
import { basename } from 'node:path';

interface AnalyzeOptions extends ReportOptions, LinkOptions {
  maxThroughput?: number;
  pathLoss?: number;
  sourceLevel?: number;
  blocks?: number | string;
  asIs?: boolean;
  frequency?: number;
  column?: Record<string, string>;
  decimal?: string;
  curve?: string;
  kind?: string;
  gainAt?: number;
  bler?: number;
  positions?: number;
  conducted?: string;
  stepped?: string;
  flat?: string;
  keep?: string;
  device?: string;
  serial?: string;
  firmware?: string;
  band?: number;
  date?: string;
}

function column(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, place, role] = /^(\d+)=(.+)$/.exec(text) ?? [];
  if (!place || !role) throw new InvalidArgumentError('Write the column number and its role, such as 2=kbps.');
  return { ...earlier, [place]: role };
}

const blocks = (text: string) => (text === 'counted' ? text : number(text));

export function addAnalyzeCommand(program: Command): void {
  const command = program
    .command('analyze <file>')
    .description("read TIS off a lab's own curve, or TRP off its power samples");
  withLetterheadOptions(withLinkOptions(command))
    .option('--max-throughput <Mbit/s>', 'where the curve does not level off', number)
    .option('--path-loss <dB>', 'where the levels or the power samples are at the tester', number)
    .option('--source-level <dBm>', 'ahead of the attenuator, where the file sweeps an attenuation', number)
    .option('--blocks <n>', 'sent for each row of counts, or "counted" for the sum of its ACK, NACK and DTX', blocks)
    .option('--as-is', 'read a curve as it stands, with a cliff, a stray point or a low plateau in it')
    .option('--frequency <MHz>', 'which power samples, where the file has several frequencies', number)
    .option('--column <n=role>', `what a column holds: ${Object.keys(COLUMN_ROLES).join(', ')}`, column)
    .option('--decimal <mark>', 'the decimal mark, "." or ","')
    .option('--curve <name>', 'which of several curves, by name or number')
    .option('--positions <n>', 'independent stirrer positions behind the curve; by default 800 for throughput', number)
    .option('--kind <kind>', FILE_KINDS.map(({ name }) => name).join(', '))
    .option('--gain-at <percent>', 'read diversity gain at 90 or 95 %', number)
    .option('--bler <ratio>', "the stepped method's error rate; by default 0.01", number)
    .option('--conducted <file>', "the same device's conducted curve, for antenna efficiency and the TIS at --bler")
    .option('--stepped <file>', "the same set-up's stepped thresholds, for the discrepancy")
    .option('--flat <file>', "the same device's 1x1 curve in flat fading, to measure the gain from")
    .option('--out <file>', 'also write a PDF report')
    .option('--keep <name>', 'keep the curve under this name, for `compare`')
    .option('--device <name>', 'of the kept curve; by default its own name')
    .option('--serial <text>', 'of the kept curve')
    .option('--firmware <text>', 'of the kept curve')
    .option('--band <n>', 'of the kept curve', number)
    .option('--date <date>', 'of the kept curve, such as 2026-03-01')
    .action((path: string, options: AnalyzeOptions) =>
      withServices(options, (services) => analyze(services, path, options)),
    );
}

/** A large file is read in a thread of its own, so that the bar moves and Ctrl-C is heard. */
async function analyseFile({ pool }: Services, path: string, settings: FileSettings): Promise<FileAnalysis> {
  const bytes = openBytes(path);
  const bar = new ProgressBar();
  const onProgress = (share: number) => bar.show(share, `reading ${basename(path)}`);
  const reading = await (bytes instanceof Uint8Array
    ? readFile(bytes, settings)
    : pool.watch('readFileAt', [path, settings], { onProgress }).finally(() => bar.clear()));
  const analysis = analysisOf(reading, path);
  return { ...analysis, warnings: [...numberWarnings(reading.preview!.curves, settings.curve), ...analysis.warnings] };
}

/** A number chooses a curve by its place, though it may have been meant as a band. The window chooses from a list. */
function numberWarnings(names: string[], choice = ''): string[] {
  const hasNumber = (name: string) => name.match(/\d+(\.\d+)?/g)?.includes(choice) ?? false;
  const [taken, other] = [names[Number(choice) - 1], names.find(hasNumber)];
  if (taken === undefined || other === undefined || hasNumber(taken) || !/band|^b ?\d/i.test(other)) return [];
  return [`--curve ${choice} is the file's curve number ${choice}, "${taken}". For "${other}", give that name.`];
}

const accountLines = (account: ReadAccount) => [`\nWhat was read from ${account.file}`, table(accountFigures(account))];

/** The options about columns, losses and curves are for the first file alone. */
async function analyze(services: Services, path: string, options: AnalyzeOptions): Promise<void> {
  const { kind, decimal, bler, curve, column: columns, pathLoss: pathLossDb, keep, out } = options;
  const { frequency: frequencyMhz, sourceLevel: sourceLevelDbm, blocks, asIs } = options;
  const common = {
    ...linkSettingsOf(options),
    maxThroughputMbps: options.maxThroughput,
    gainPercent: options.gainAt,
    independentPositions: options.positions,
    decimal,
    bler,
  };
  const settingsWith = (own: object) => validate(fileSettingsSchema, { ...common, ...own }, 'command');
  const settings = settingsWith({ kind, pathLossDb, columns, curve, frequencyMhz, sourceLevelDbm, blocks, asIs });
  const own = await analyseFile(services, path, settings);
  const others = [];
  for (const each of ['conducted', 'stepped'] as const)
    if (options[each]) others.push(await analyseFile(services, options[each], settingsWith({ kind: each })));
  if (options.flat)
    others.push(await analyseFile(services, options.flat, settingsWith({ tx: 1, rx: 1, nfd: 1, mcs: undefined })));
  const analysis = relateFiles(own, others, settings.bler);
  if (out)
    await writeReport(
      services,
      { file: { name: basename(path), analysis, independentPositions: settings.independentPositions } },
      out,
      options,
    );
  if (keep !== undefined) {
    const name = validate(nameSchema.min(1), keep, 'name');
    const { device = name, serial, firmware, band, date } = options;
    const label = validate(curveLabelSchema, { device, serial, firmware, band, date }, 'command');
    await keepCurve(services, { name, file: sentFile(basename(path), readBytes(path)), settings, label });
  }
  print(options, analysis, () => [
    ...(analysis.simulated ? ['SIMULATED data'] : []),
    table(figuresOf(analysis)),
    '\nUncertainty at 95 %',
    table(budgetFigures(analysis)),
    ...[analysis.read, ...(analysis.alsoRead ?? [])].flatMap(accountLines),
    ...(analysis.warnings.length > 0 ? ['', ...warningLines(analysis.warnings)] : []),
  ]);
}
