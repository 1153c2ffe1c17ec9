import { InputError } from '../../base/errors';
import { withSpread, type TextTable } from '../../base/figure';
import { formatCount, formatDate, formatDb, formatDbm, formatSignedDb } from '../../base/format';
import { CAMPAIGN_VERDICTS, type Campaign, type Result } from '../../campaign/campaign';
import type { LotDevice, LotView } from '../../campaign/lot';
import { stepLabel } from '../../campaign/steps';
import { groupBy, minBy, range } from '../../math/stats';
import { attemptsByDevice } from '../lot-results';
import { setUpNamer } from '../plots/level-plots';
import { reanalysisText } from '../reanalysis';
import { efficiencyText, lossText, netGainText } from '../receiver-figures';
import { resultFigures, stepKey } from '../result-figures';
import { transmitterFigures } from '../transmitter-figures';
import { boundText, formatLimit, rateBasisOf } from '../verdict-words';
import { trimmed, uncertaintySection } from './common-sections';
import {
  benchSection,
  chamberTables,
  isComplete,
  judgedLabel,
  levelsBlocks,
  logSection,
  resultCurve,
  retestSection,
  retestsOf,
  withFigureInHead,
  type StirrerKinds,
} from './customer-sections';
import { Notes } from './findings';
import { decisionRule, distinct, factsBlock, NO_VERDICT, reportNumber, SIGNERS, VERDICT_TONES } from './front-page';
import { methodSection, titleOf } from './method-section';
import { paragraphs, section, tables, type Block, type LotSubject, type Report } from './report';
import { reportChoicesSchema } from './report-choices';

/** A device with the campaign that stands for it. */
interface Standing {
  device: LotDevice;
  campaign: Campaign;
  retested: Set<string>;
}

/** About as many rows as page one has room for. */
const FRONT_ROWS = 26;

function verdictBanner({ devices }: LotView, results: Result[]): Block {
  const having = (verdict: string) => devices.filter((device) => device.verdict === verdict).length;
  const worst = (['fail', 'incomplete', 'marginal', 'pass'] as const).find(having);
  if (!worst) return NO_VERDICT;
  const counts = CAMPAIGN_VERDICTS.filter(having).map((verdict) => `${having(verdict)} ${verdict}`);
  const retests = devices.filter(({ otherAttempts }) => otherAttempts.length > 0).length;
  const verdicts = `${formatCount(devices.length, 'device')}: ${counts.join(', ')} ${rateBasisOf(results)}`.trim();
  const text = `${verdicts}.${retests > 0 ? ` ${retests} had a retest.` : ''}`;
  return { type: 'banner', text, tone: VERDICT_TONES[worst] };
}

/** The lot's table has room only for "B3". */
const withBandSpelt = (text: string) => text.replace(/^B(?=\d+ )/, 'Band ');

/** So that page one does not hide what a retested device gave before. */
function retestMark({ otherAttempts }: LotDevice): string {
  const verdicts = distinct(otherAttempts.flatMap(({ verdict }) => (verdict === 'incomplete' ? [] : (verdict ?? []))));
  return otherAttempts.length === 0 ? '' : `retest${verdicts.length > 0 ? ` (also gave ${verdicts.join(', ')})` : ''}`;
}

function deviceFindings({ device, campaign }: Standing, { corrections }: LotView): string[] {
  const { status, steps, results, reanalyses, plan } = campaign;
  const done = `${results.filter(isComplete).length} of ${formatCount(steps.length, 'step')} gave a result.`;
  return [
    ...(status === 'complete' ? [] : [`The measurement did not finish: ${done}`]),
    ...device.flags.map(withBandSpelt),
    ...corrections
      .filter(({ to }) => to === device.serial)
      .map(({ at, from, to, reason }) =>
        `The serial was corrected from "${from}" to "${to}" on ${formatDate(at)}. ${reason}`.trim(),
      ),
    ...reanalyses.map(reanalysisText),
    ...(plan.device.notes ? [`About the device: ${plan.device.notes}`] : []),
  ];
}

/** A large lot is set in two or three runs side by side, so that page one holds it. */
function verdictTable(devices: Standing[], lot: LotView, notes: Notes): TextTable {
  const rows = devices.map((each) => {
    const { serial, verdict, worstMarginDb, results, isReference, simulated } = each.device;
    const marks = [
      retestMark(each.device),
      results.some(({ isScreening }) => isScreening) && 'screening',
      isReference && 'reference',
      simulated && lot.devices.some((other) => !other.simulated) && 'SIMULATED',
      each.campaign.reanalyses.length > 0 && 'analysed again',
      notes.pointTo(deviceFindings(each, lot)),
    ];
    const margin = worstMarginDb === null ? '' : formatSignedDb(worstMarginDb);
    return [serial || 'no serial', verdict ?? '', margin, marks.filter(Boolean).join(', ')];
  });
  const one = trimmed({ title: '', head: ['Serial', 'Verdict', 'Worst margin', 'Note'], rows, wordColumns: 4 });
  const longest = rows.reduce((most, [serial]) => Math.max(most, serial!.length), 0);
  const runs = range(Math.min(Math.ceil(rows.length / FRONT_ROWS), longest > 12 ? 2 : 3));
  const length = Math.ceil(rows.length / runs.length);
  // An empty column keeps one device's note from being read as the next one's.
  const across = (cellsOf: (run: number) => string[]) => runs.flatMap((run) => ['', ...cellsOf(run)]).slice(1);
  const head = across(() => one.head);
  return {
    title: '',
    head,
    rows: range(length).map((row) => across((run) => one.rows[run * length + row] ?? one.head.map(() => ''))),
    wordColumns: head.length,
  };
}

const spreadTable = ({ figures }: LotView, isRough: boolean): TextTable =>
  trimmed({
    title: `Over the devices${isRough ? ', with screening values' : ''}`,
    head: ['Figure', 'Limit', 'Mean', 'Standard deviation', 'Lowest', 'Highest'],
    rows: figures.flatMap(({ name, limitDbm, spread }) => {
      if (!spread) return [];
      const { meanDbm, deviationDb, lowestDbm, highestDbm } = spread;
      const limit = limitDbm === null ? '' : formatLimit(limitDbm);
      return [
        [
          withBandSpelt(name),
          limit,
          formatDbm(meanDbm),
          formatDb(deviationDb),
          formatDbm(lowestDbm),
          formatDbm(highestDbm),
        ],
      ];
    }),
    wordColumns: 1,
  });

/** The units stand in the head, which leaves room for every figure in one row. */
const bare = (text: string) => text.replace(/ dB[mR]?\b/g, '');

function resultsTable(devices: Standing[], notes: Notes): TextTable {
  const setUpOf = setUpNamer(devices.flatMap(({ campaign }) => campaign.results));
  const rows = devices.flatMap(({ device, campaign, retested }) =>
    campaign.results.flatMap((result) =>
      resultFigures(result).map(({ label, levelDbm, uncertaintyDb, bler, check }) => {
        const ifComplete = (text: string) => (isComplete(result) ? bare(text) : '');
        const efficiency = efficiencyText(result) || (transmitterFigures(result)[0]?.[1] ?? '');
        return [
          ...[device.serial, String(result.band), setUpOf(result), judgedLabel({ label, bler })],
          ifComplete(withSpread(formatDbm(levelDbm), uncertaintyDb)),
          check ? bare(boundText(check)) : '',
          check?.verdict ? bare(formatSignedDb(check.marginDb)) : '',
          check?.verdict ?? '',
          ...[lossText(result), efficiency, netGainText(result)].map(ifComplete),
          notes.on(result, retested.has(stepKey(result))),
        ];
      }),
    ),
  );
  const head = [
    ...['Serial', 'Band', 'Set-up', 'Figure', 'Level, dBm', 'Limit, dBm', 'Margin, dB', 'Verdict'],
    ...['Selectivity loss, dB', 'Antenna efficiency, dB', 'Net diversity gain, dBR', 'Note'],
  ];
  return withFigureInHead({ title: 'Each device', head, rows, wordColumns: 4 });
}

/** Of each step, the result with the widest ±. */
const widestOf = (results: Result[]) =>
  [...groupBy(results, stepKey).values()].map((alike) => {
    const analysis = minBy(alike, ({ uncertaintyDb }) => -(uncertaintyDb ?? Number.MAX_VALUE));
    return { name: stepLabel(analysis), analysis };
  });

export function lotReport(subject: LotSubject, kinds: StirrerKinds): Report {
  const { lot, campaigns, choices: asked = reportChoicesSchema.parse({}) } = subject;
  if (lot.devices.length === 0)
    throw new InputError(`The lot "${lot.name}" has no device yet, so there is nothing to report.`);
  const choices = { ...asked, customer: asked.customer || lot.customer, order: asked.order || lot.order };
  const byId = new Map(campaigns.map((campaign) => [campaign.id, campaign]));
  const devices = attemptsByDevice(subject).map(({ device, attempts }) => {
    const retests = retestsOf(attempts);
    const retested = new Set(retests.map(({ result }) => stepKey(result)));
    // A campaign that was given up may hold steps that the standing one lacks.
    const listed = [...retests, ...attempts.filter(({ stands, result }) => !stands && !retested.has(stepKey(result)))];
    return { device, campaign: byId.get(device.campaignId)!, retested, serial: device.serial, attempts: listed };
  });
  const standing = devices.map(({ campaign }) => campaign);
  const results = standing.flatMap((campaign) => campaign.results);
  const finished = results.filter(isComplete);
  const time = campaigns.reduce((last, { createdAt }) => (createdAt > last ? createdAt : last), '');
  const number = reportNumber(time, campaigns, choices, lot.name, lot.corrections);
  const notes = new Notes();
  const curves = () =>
    devices.flatMap(({ serial, campaign }) =>
      campaign.results.flatMap((result) => resultCurve(`${serial}: ${stepLabel(result)}`, result)),
    );
  const measured = `${lot.devices.length}${lot.deviceCount === null ? '' : ` of ${lot.deviceCount}`}`;
  const hasRetest = lot.devices.some(({ otherAttempts }) => otherAttempts.length > 0);
  return {
    title: titleOf(standing.flatMap(({ steps }) => steps)),
    reference: `Report ${number} · Lot ${lot.name}`,
    time,
    simulated: campaigns.some(({ simulated }) => simulated),
    signers: SIGNERS,
    blocks: [
      factsBlock(number, choices, standing, [
        ['Lot', lot.name],
        ['Devices measured', measured],
      ]),
      verdictBanner(lot, results),
      ...decisionRule(results, hasRetest),
      ...tables(verdictTable(devices, lot, notes)),
      ...section('Results', [
        ...levelsBlocks(results),
        ...tables(
          spreadTable(
            lot,
            results.some(({ isScreening }) => isScreening),
          ),
        ),
        ...tables(resultsTable(devices, notes)),
      ]),
      ...retestSection(devices, notes),
      ...notes.section(),
      ...uncertaintySection(widestOf(finished)),
      ...paragraphs([finished.length > 0 ? 'Each row is that of the device with the widest ±.' : null], 'muted'),
      ...benchSection(standing, kinds),
      ...methodSection(finished),
      ...(choices.curves ? section('Curves', [...curves(), ...chamberTables(standing)]) : []),
      ...(choices.log ? logSection(campaigns) : []),
    ],
  };
}
