import { z } from '../base/validate';
import type { LinkSettings } from '../model/link';

/** What a column can hold. The key is what `--column` takes. */
export const COLUMN_ROLES = {
  power: 'Received power, dBm',
  w: 'Received power, W',
  mw: 'Received power, mW',
  uw: 'Received power, µW',
  nw: 'Received power, nW',
  tester: 'Tester level, dBm',
  epre: 'RS EPRE, dBm/15 kHz',
  'per-block': 'Level, dBm/resource block',
  'per-mhz': 'Level, dBm/MHz',
  'per-hz': 'Level, dBm/Hz',
  'path-loss': 'Path loss, dB',
  attenuation: 'Attenuation, dB',
  bps: 'Throughput, bit/s',
  kbps: 'Throughput, kbit/s',
  mbps: 'Throughput, Mbit/s',
  gbps: 'Throughput, Gbit/s',
  bytes: 'Throughput, bytes/s',
  kbytes: 'Throughput, kB/s',
  mbytes: 'Throughput, MB/s',
  kibytes: 'Throughput, KiB/s',
  mibytes: 'Throughput, MiB/s',
  throughput: 'Throughput, unit unknown',
  percent: 'Throughput or PoD, %',
  pod: 'PoD, 0 to 1',
  'bler-percent': 'BLER, %',
  bler: 'BLER, 0 to 1',
  ack: 'ACK count',
  nack: 'NACK count',
  dtx: 'DTX count',
  subframes: 'Subframes',
  status: 'Status or flag',
  position: 'Stirrer position',
  frequency: 'Frequency',
  time: 'Time or sample number',
  curve: 'Curve name',
  ignore: 'Not used',
} as const;
export type ColumnRole = keyof typeof COLUMN_ROLES;

const columnRoleSchema = z.enum(Object.keys(COLUMN_ROLES) as ColumnRole[]);

/** The user's answers to what a file leaves open. */
export const importOptionsSchema = z.strictObject({
  /** By column number, counted from 1. */
  columns: z.record(z.string().regex(/^[1-9]\d*$/), columnRoleSchema).default({}),
  decimal: z.enum(['.', ',']).optional(),
  /** A curve's name, or its number counted from 1. */
  curve: z.string().max(400).optional(),
  /** Which of a file's power samples to read. */
  frequencyMhz: z.number().positive().optional(),
  pathLossDb: z.number().min(0, 'a loss is written as a positive number').max(200).optional(),
  bandwidthMhz: z.number().positive().max(1000).optional(),
  maxThroughputMbps: z.number().positive().optional(),
  /** The level ahead of the attenuator, in a sweep of attenuation. */
  sourceLevelDbm: z.number().min(-150).max(60).optional(),
  /** Sent for each row of counts. `counted` is the row's ACK, NACK and DTX, whatever else the file says. */
  blocks: z.union([z.int().min(1), z.literal('counted')]).optional(),
  /** Reads a curve as it stands, with a cliff, a stray point or a low plateau in it. */
  asIs: z.boolean().optional(),
});
export type ImportOptions = z.output<typeof importOptionsSchema>;

/** How a file was read, for the user to check and correct. */
export interface ImportPreview {
  columns: { header: string; role: ColumnRole; cells: string[] }[];
  rowCount: number;
  curves: string[];
  /** Where the file is our own export, what it says of this curve. */
  setUp?: LinkSettings;
  kind?: string;
}
