import {
  formatBler,
  formatCount,
  formatDate,
  formatDb,
  formatDbm,
  formatPlusMinus,
  formatSignedDb,
} from '../../shared/base/format';
import { CAMPAIGN_VERDICTS } from '../../shared/campaign/campaign';
import { driftWarning } from '../../shared/campaign/control-chart';
import type { Attempt, ControlChart, LotFigure, LotSummary, LotView } from '../../shared/campaign/lot';
import { table, tableLines, warningLines } from './output';

const markOf = (simulated: boolean) => (simulated ? ' (SIMULATED)' : '');

const yieldText = (counts: LotView['yield']) =>
  [
    formatCount(counts.devices, 'device'),
    ...CAMPAIGN_VERDICTS.filter((verdict) => counts[verdict] > 0).map((verdict) => `${counts[verdict]} ${verdict}`),
  ].join(', ');

export function lotListLines(lots: LotSummary[]): string[] {
  const rows = lots.map((lot) => [
    lot.name,
    formatDate(lot.createdAt),
    lot.deviceName,
    lot.customer,
    lot.order,
    yieldText(lot.yield) + markOf(lot.simulated),
  ]);
  return [lots.length > 0 ? table(rows, ['Lot', 'Date', 'Device', 'Customer', 'Order', 'Yield']) : 'No lots.'];
}

/** A figure without a limit has no margin, so its level is shown. */
const cellsOf = ({ verdict, worstMarginDb, results, campaignId }: Attempt, figures: LotFigure[]) => [
  verdict?.toUpperCase() ?? '',
  formatSignedDb(worstMarginDb),
  ...figures.map(({ id }) => {
    const result = results.find(({ figureId }) => figureId === id);
    const text = result?.limitDbm === null ? formatDbm(result.levelDbm) : formatSignedDb(result?.marginDb);
    return result?.isScreening ? `${text}*` : text;
  }),
  campaignId,
];

export function lotLines(lot: LotView): string[] {
  const { devices, figures } = lot;
  const columns = ['Verdict', 'Worst', ...figures.map(({ name }) => name), 'Campaign'];
  const results = devices.flatMap((device) => [device, ...device.otherAttempts]).flatMap((each) => each.results);
  const blers = new Set(results.flatMap(({ bler, verdict }) => (verdict && bler) || []));
  return [
    `Lot ${lot.name}: ${yieldText(lot.yield)}; ${lot.yield.firstTime} passed first time${markOf(lot.simulated)}`,
    [lot.plan.device.name, lot.customer, lot.order, formatDate(lot.createdAt)].filter(Boolean).join(', '),
    ...(blers.size > 0 ? [`TIS is judged at ${[...blers].map(formatBler).join(' and ')}.`] : []),
    ...[
      {
        title: 'Margins (above 0 is on the passing side)',
        head: ['Serial', ...columns, ''],
        rows: devices.map((device) => [
          device.serial,
          ...cellsOf(device, figures),
          [device.otherAttempts.length > 0 && 'retest', device.isReference && 'reference'].filter(Boolean).join(', '),
        ]),
      },
      {
        title: 'Other attempts',
        head: ['Serial', 'Date', ...columns],
        rows: devices.flatMap(({ serial, otherAttempts }) =>
          otherAttempts.map((each) => [serial, formatDate(each.at), ...cellsOf(each, figures)]),
        ),
      },
      {
        title: 'Spread',
        head: ['Figure', 'Limit', 'Mean', 'Deviation', 'Lowest', 'Highest'],
        rows: figures.flatMap(({ name, limitDbm, spread }) =>
          spread
            ? [
                [
                  name,
                  formatDbm(limitDbm),
                  formatDbm(spread.meanDbm),
                  formatDb(spread.deviationDb),
                  formatDbm(spread.lowestDbm),
                  formatDbm(spread.highestDbm),
                ],
              ]
            : [],
        ),
      },
      {
        title: 'Corrected serials',
        head: ['Date', 'From', 'To', 'Reason'],
        rows: lot.corrections.map(({ at, from, to, reason }) => [formatDate(at), from, to, reason]),
      },
    ].flatMap(tableLines),
    ...(results.some(({ isScreening }) => isScreening)
      ? ['* A screening value: its step ended as soon as its verdict was sure.']
      : []),
    ...warningLines(
      devices.flatMap(({ serial, campaignId, flags }) => flags.map((flag) => `${serial || campaignId}: ${flag}`)),
    ),
  ];
}

export function controlChartLines(chart: ControlChart): string[] {
  const { serial, name, benchName, simulated, limits, points } = chart;
  const bounds = limits ? `limits ${formatDbm(limits.lowDbm)} to ${formatDbm(limits.highDbm)}` : 'no limits yet';
  const warning = driftWarning(chart);
  return [
    ...tableLines({
      title: `${serial}, ${name}, on ${benchName}: ${bounds}${markOf(simulated)}`,
      head: ['Date', 'Level', '', 'Campaign', ''],
      rows: points.map((point) => [
        formatDate(point.at),
        formatDbm(point.levelDbm),
        formatPlusMinus(point.uncertaintyDb),
        point.campaignId,
        point.isOutside ? 'OUTSIDE' : '',
      ]),
    }),
    ...warningLines(warning ? [warning] : []),
  ];
}
