import { InputError } from '../../base/errors';
import { z } from '../../base/validate';

/** What a column of a cable's table can hold. The key is what `--unit` takes. */
export const CABLE_UNITS = {
  db: 'dB, of either sign',
  linear: 'Linear magnitude',
  power: 'Power ratio',
  'db/m': 'dB/m',
  'db/100m': 'dB/100 m',
  'db/ft': 'dB/ft',
  'db/100ft': 'dB/100 ft',
} as const;
export type CableUnit = keyof typeof CABLE_UNITS;

export const CABLE_FREQUENCY_UNITS = ['Hz', 'kHz', 'MHz', 'GHz', 'EARFCN'] as const;

const fromOne = z.int().min(1);

/** The user's answers to what a cable's file leaves open. Columns, ports and sweeps count from 1. */
export const cableOptionsSchema = z.strictObject({
  lengthM: z.number().positive().max(10_000).optional(),
  /** The ports at the cable's ends, the sending one first. */
  ports: z
    .tuple([fromOne, fromOne])
    .refine(([one, other]) => one !== other, 'a cable joins two different ports')
    .optional(),
  sweep: fromOne.optional(),
  column: fromOne.optional(),
  unit: z.enum(Object.keys(CABLE_UNITS) as CableUnit[]).optional(),
  frequencyColumn: fromOne.optional(),
  frequencyUnit: z.enum(CABLE_FREQUENCY_UNITS).optional(),
  decimal: z.enum(['.', ',']).optional(),
  /** For points far from the rest. */
  strays: z.enum(['keep', 'omit']).optional(),
});
export type CableOptions = z.output<typeof cableOptionsSchema>;

export interface CableChoice {
  label: string;
  answer: CableOptions;
}

/** A file that can be read in more ways than one. The window shows `ask` and the choices; the terminal adds `flags`. */
export class CableQuestion extends InputError {
  constructor(
    readonly ask: string,
    flags: string,
    readonly choices: CableChoice[] = [],
  ) {
    super(`${ask} ${flags}`);
  }
}

export class LengthQuestion extends CableQuestion {}
