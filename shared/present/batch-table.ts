import type { TextTable } from '../base/figure';
import { formatNumber } from '../base/format';
import type { Batch } from '../lte/batch';
import { meanPowerDbm } from '../methods/trp/power';

type Column = [head: string, cell: (batch: Batch, index: number) => string | number];

const WORD_COLUMNS: Column[] = [
  ['Batch', (_, index) => index + 1],
  [
    'For',
    ({ purpose, isWithdrawn }) => purpose.replace('tis', 'TIS').replace('-', ' ') + (isWithdrawn ? ', withdrawn' : ''),
  ],
  ['Time', ({ takenAt }) => (takenAt ? new Date(takenAt).toLocaleTimeString('en-GB') : '')],
];

const COUNT_COLUMNS: Column[] = [
  ['Power, dBm', ({ levelDbm }) => formatNumber(levelDbm, 2)],
  ['Position', ({ position }) => (position === null ? '' : position + 1)],
  ['Subframes', ({ subframes }) => subframes],
  ['ACK', ({ ack }) => ack],
  ['NACK', ({ nack }) => nack],
  ['DTX', ({ dtx }) => dtx],
];

const STREAM_COLUMNS = [0, 1].map((index): Column => [
  `ACK, stream ${index + 1}`,
  ({ streams }) => streams?.[index]?.ack ?? '',
]);

const POWER_COLUMNS: Column[] = [
  ['Subframes', ({ subframes }) => subframes],
  ['Samples', ({ powersDbm = [] }) => powersDbm.length],
  ['Mean power plus path loss, dBm', ({ powersDbm = [] }) => formatNumber(meanPowerDbm(powersDbm), 2)],
];

/** The raw record of one measurement. */
export function batchTable(batches: readonly Batch[]): TextTable {
  const hasPower = batches.some(({ powersDbm }) => powersDbm);
  const columns = [
    ...WORD_COLUMNS,
    ...(hasPower ? POWER_COLUMNS : COUNT_COLUMNS),
    ...(batches.some(({ streams }) => streams) ? STREAM_COLUMNS : []),
  ];
  return {
    title: hasPower ? 'Raw readings' : 'Raw counts',
    head: columns.map(([head]) => head),
    rows: batches.map((batch, index) => columns.map(([, cell]) => String(cell(batch, index)))),
    wordColumns: WORD_COLUMNS.length,
  };
}
