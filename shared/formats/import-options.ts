import { z } from '../base/validate';
import type { LinkSettings } from '../model/link';
import { COLUMN_ROLES, type ColumnRole } from './column-roles';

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
