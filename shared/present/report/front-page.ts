import type { Figure } from '../../base/figure';
import { formatDate } from '../../base/format';
import type { Campaign, Result } from '../../campaign/campaign';
import { checksOf } from '../../campaign/verdict';
import { issuersText } from '../reanalysis';
import { resultFigures } from '../result-figures';
import { basisText } from '../verdict-words';
import { paragraphs, type Block } from './report';
import type { ReportChoices } from './report-choices';

export const VERDICT_TONES = { pass: 'good', marginal: 'warn', incomplete: 'warn', fail: 'bad' } as const;

export const NO_VERDICT: Block = { type: 'banner', text: 'Verdict: none, as no limit was set', tone: 'muted' };

export const SIGNERS = ['Tested by', 'Approved by'];

export const distinct = <Row>(rows: readonly Row[]): Row[] => [
  ...new Map(rows.map((row) => [JSON.stringify(row), row])).values(),
];

/** FNV-1a. */
function checksumOf(text: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16).toUpperCase().padStart(8, '0');
}

/** The same for the same report made again, and another once a figure, a serial or a choice differs. */
export function reportNumber(time: string, campaigns: readonly Campaign[], ...further: unknown[]): string {
  const contents = campaigns.map(({ id, status, plan, results, earlierResults }) => [
    [id, status, plan.device],
    [...results, ...earlierResults].map((result) => [result.startedAt, result.issued, resultFigures(result)]),
  ]);
  return `R-${time.slice(0, 10).replaceAll('-', '')}-${checksumOf(JSON.stringify([contents, further]))}`;
}

/** Who it is for, what was measured, and by whom. `own` says more of the device or the lot. */
export function factsBlock(
  number: string,
  choices: ReportChoices,
  campaigns: readonly Campaign[],
  own: Figure[],
): Block {
  const listed = (text: (campaign: Campaign) => string) => distinct(campaigns.map(text).filter(Boolean)).join(', ');
  const results = campaigns.flatMap((campaign) => campaign.results);
  const times = [...campaigns.map(({ createdAt }) => createdAt), ...results.map(({ startedAt }) => startedAt)].sort();
  const days = distinct([...times.slice(0, 1), ...times.slice(-1)].map((time) => formatDate(time).slice(0, 10)));
  const facts: Figure[] = [
    ['Customer', choices.customer],
    ['Order', choices.order],
    ['Device', listed(({ plan }) => plan.device.name)],
    ...own,
    ['Firmware', listed(({ plan }) => plan.device.firmware)],
    ['Measured', days.join(' to ')],
    ['Operator', listed(({ plan }) => plan.operator)],
    ['Bench', listed(({ bench }) => bench.name)],
    ['Report number', number],
    ['Figures issued by', issuersText(results)],
  ];
  return { type: 'figures', figures: facts.filter(([, text]) => text) };
}

/** How these results were judged. Nothing, where none has a limit. */
export function decisionRule(results: readonly Result[], hasRetest: boolean): Block[] {
  const checks = results.flatMap(checksOf);
  const blers = distinct(checks.flatMap(({ bler }) => bler ?? [])).sort((a, b) => a - b);
  const sentences = [
    'Decision rule: the margin is how far a figure lies on the passing side of its limit, and ± is its 95 % uncertainty.',
    'A figure passes when its margin is at least its ±, fails when it misses the limit by at least its ±, and is marginal in between.',
    'A figure whose true value is at its limit passes about 2.5 % of the time, by the parts of the ± that are stated.',
    'A device takes the worst verdict of its figures.',
    blers.length > 0 && `TIS is judged ${basisText(blers)} (block error rate).`,
    results.some(({ isScreening }) => isScreening) &&
      'A screening value ended as soon as its verdict was sure: it is rough, leans away from the limit, and raises that 2.5 % to at most 5 %.',
    hasRetest && 'After a retest the latest complete attempt stands; "Retests" lists them all.',
  ];
  return checks.length > 0 ? paragraphs([sentences.filter(Boolean).join(' ')]) : [];
}
