import { withSpread, type TextTable } from '../../base/figure';
import { formatDate, formatDb, formatDbm, formatNumber, formatSignedDb } from '../../base/format';
import { chamberFigures } from '../../bench/calibration/figures';
import type { Campaign, Result } from '../../campaign/campaign';
import { stepLabel } from '../../campaign/steps';
import { groupBy } from '../../math/stats';
import { levelPlots } from '../plots/level-plots';
import { resultFigures, stepKey, type ResultFigure, type StepAttempt } from '../result-figures';
import { basisText, boundText } from '../verdict-words';
import { curveBlock, trimmed } from './common-sections';
import type { Notes } from './findings';
import { distinct } from './front-page';
import { benchReadTables } from './read-section';
import { section, tables, type Block } from './report';

/** What each stirrer's driver is for, by its name in a bench file. */
export type StirrerKinds = Record<string, string>;

export const isComplete = ({ status }: Result): boolean => status === 'complete';

/** With its error rate, since plain "TIS" is elsewhere that of the curve. */
export const judgedLabel = ({ label, bler }: Pick<ResultFigure, 'label' | 'bler'>): string =>
  bler ? `${label} ${basisText([bler])}` : label;

/** Where every row has the same figure, it names the column of levels and needs none of its own. */
export function withFigureInHead(table: TextTable): TextTable {
  const [label, ...others] = distinct(table.rows.map((row) => row[table.head.indexOf('Figure')]!));
  if (label === undefined || others.length > 0) return trimmed(table);
  return trimmed({ ...table, head: table.head.map((name) => name.replace(/^Level/, label)) }, ['Figure']);
}

/** The attempts at those steps that had more than one. */
export const retestsOf = (attempts: readonly StepAttempt[]): StepAttempt[] =>
  [...groupBy(attempts, ({ result }) => stepKey(result)).values()].filter(({ length }) => length > 1).flat();

/** `serial` is empty in the report of one device. */
export function retestSection(devices: { serial: string; attempts: StepAttempt[] }[], notes: Notes): Block[] {
  const rows = devices.flatMap(({ serial, attempts }) =>
    attempts.flatMap(({ result, number, stands }) =>
      resultFigures(result).map(({ label, levelDbm, uncertaintyDb, bler, check }) => [
        ...[serial, stepLabel(result), String(number), formatDate(result.startedAt), judgedLabel({ label, bler })],
        isComplete(result) ? withSpread(formatDbm(levelDbm), uncertaintyDb) : '',
        check ? boundText(check) : '',
        check?.verdict ? formatSignedDb(check.marginDb) : '',
        check?.verdict ?? '',
        [stands && 'reported', notes.on(result)].filter(Boolean).join(', '),
      ]),
    ),
  );
  const head = ['Serial', 'Measurement', 'Attempt', 'Time', 'Figure', 'Level', 'Limit', 'Margin', 'Verdict', 'Note'];
  return section('Retests', tables(withFigureInHead({ title: '', head, rows, wordColumns: 5 })));
}

export function levelsBlocks(results: readonly Result[]): Block[] {
  const plots = levelPlots(results.filter(isComplete));
  return plots.length > 0 ? [{ type: 'plots', title: '', plots }] : [];
}

export function resultCurve(name: string, result: Result): Block[] {
  if (!isComplete(result)) return [];
  const channel = result.conditions.uplink
    ? `EARFCN ${result.earfcn}`
    : `${result.frequencyMhz} MHz, MCS ${result.mcs}`;
  return [
    curveBlock({ name, analysis: result }, [
      ['Channel', channel],
      ['Subframes', result.subframes.toLocaleString('en-US')],
    ]),
  ];
}

const calibrationTable = (results: readonly Result[]): TextTable =>
  trimmed({
    title: 'Calibration as applied',
    head: ['Loading', 'Source', 'Date', 'Frequency', 'Path loss', 'Coherence bandwidth', 'Delay spread'],
    rows: distinct(
      results.map(({ loading, frequencyMhz, conditions }) => [
        ...[loading, conditions.calibrationSource, conditions.calibrationDate?.slice(0, 10) ?? 'not dated'],
        conditions.uplink ? `${conditions.uplink.frequencyMhz} MHz, uplink` : `${frequencyMhz} MHz`,
        withSpread(formatDb((conditions.uplink ?? conditions).pathLossDb), conditions.calibrationUncertaintyDb),
        conditions.coherenceBandwidthMhz ? formatNumber(conditions.coherenceBandwidthMhz, 2, 'MHz') : '',
        conditions.delaySpreadNs ? formatNumber(conditions.delaySpreadNs, 0, 'ns') : '',
      ]),
    ),
    wordColumns: 3,
  });

/** A stirrer's reply is kept only where it is a standard identity, with a maker and a model. */
function instrumentRows({ bench, results }: Campaign, kinds: StirrerKinds): string[][] {
  const described = (name: string, identity: string) => {
    const stirrer = bench.stirrers.find((each) => each.name === name);
    const readable = identity.replace(/^MN=/, '').replace(/\s*,\s*/g, ', ');
    if (!stirrer) return readable;
    const kind = kinds[stirrer.driver] ?? 'Stirrer controller';
    return identity.includes(',') ? `${kind}: ${readable}` : kind;
  };
  return results.flatMap(({ identities, softwareVersion }) => [
    ...Object.entries(identities).map(([name, identity]) => [name, described(name, identity)]),
    ['Software', `Stirbench ${softwareVersion}`],
  ]);
}

export function benchSection(campaigns: readonly Campaign[], kinds: StirrerKinds): Block[] {
  const rows = distinct(campaigns.flatMap((campaign) => instrumentRows(campaign, kinds)));
  return section(
    'Instruments and calibration',
    tables(
      { title: '', head: ['Instrument', 'Identity'], rows, wordColumns: 2 },
      calibrationTable(campaigns.flatMap(({ results }) => results)),
      ...distinct(campaigns.flatMap(({ bench }) => benchReadTables(bench))),
    ),
  );
}

/** The chamber's own figures, which go with the curves. */
export const chamberTables = (campaigns: readonly Campaign[]): Block[] =>
  tables(
    ...distinct(
      campaigns.flatMap(({ bench }) =>
        bench.calibrations.map(({ loading, date, chamber }) => ({
          title: `The chamber with the "${loading}" loading, ${date.slice(0, 10)}`,
          head: ['Figure', 'Value'],
          rows: chamberFigures(chamber, []),
          wordColumns: 1,
        })),
      ),
    ),
  );

export function logSection(campaigns: readonly Campaign[]): Block[] {
  const rows = campaigns.flatMap(({ plan, log }) =>
    log.map(({ at, severity, message }) => [
      campaigns.length > 1 ? plan.device.serial : '',
      ...[formatDate(at), severity, message],
    ]),
  );
  const head = ['Serial', 'Time', 'Kind', 'Entry'];
  return section("Operator's log", tables(trimmed({ title: '', head, rows, wordColumns: 4 })));
}
