import { nameSchema, z } from '../base/validate';

export const connection = {
  /** A VISA resource string. */
  resource: z.string().trim().min(1, 'give its address').max(200),
  timeoutMs: z.int().min(20).max(600_000).default(5000),
};

const stirrer = (acknowledges: boolean) => ({
  ...connection,
  name: nameSchema.min(1).default('Stirrer'),
  moveTimeoutMs: z.int().min(100).max(3_600_000).default(120_000),
  /** Whether the controller answers commands that are not questions. The sources disagree for every make. */
  acknowledges: z.boolean().default(acknowledges),
  terminator: z.enum(['LF', 'CR', 'CRLF', 'NUL']).default('LF'),
});

/** `scan` sweeps between the axis's limits. So does `rotate`, on an axis that says it cannot turn endlessly. */
const motion = z.enum(['rotate', 'scan']).default('rotate');

const emcenterSchema = z.strictObject({
  driver: z.literal('ets-emcenter'),
  ...stirrer(true),
  motion,
  /** Slot and device, as the controller wants them before each command. */
  address: z
    .string()
    .regex(/^\d{1,2}[A-Z]:?$/, 'write slot and device, such as 5B or 5B:')
    .default('1A'),
});

const ets2090Schema = z.strictObject({ driver: z.literal('ets-2090'), ...stirrer(false), motion });

const maturoSchema = z.strictObject({
  driver: z.enum(['maturo', 'innco']),
  ...stirrer(false),
  axis: z
    .string()
    .regex(/^[A-Z]{0,2}\d{1,2}$/, 'write the axis as the controller numbers it, such as 1 or DS1')
    .default('1'),
  /** After each command that gets no answer, since one that follows too soon may be lost. */
  pauseMs: z.int().min(0).max(2000).default(100),
  /** Off, the axis is taken to reach all of 0 to 360°. The queries for its limits are known only from a simulator. */
  readsLimits: z.boolean().default(true),
});

const command = z.string().regex(/^[\x20-\x7e]{1,200}$/, 'a command is one line of plain ASCII');

const templateSchema = z.strictObject({
  driver: z.literal('template'),
  ...stirrer(false),
  /** Its reply must hold `identityText`, and no other reply may: that is how late replies are told apart. */
  identityQuery: command.default('*IDN?'),
  identityText: command,
  seekCommand: command.includes('{degrees}', { error: 'it must hold {degrees}' }),
  stopCommand: command,
  positionQuery: command,
  /** Left out, the axis is sent back and forth. */
  turnCommand: command.optional(),
  /** Left out, the axis counts as moving while its position changes. */
  busyQuery: command.optional(),
  busyReply: command.default('1'),
});

export const stirrerSchema = z.discriminatedUnion('driver', [
  emcenterSchema,
  ets2090Schema,
  maturoSchema,
  templateSchema,
]);

export const antennaSwitchSchema = z.strictObject({
  driver: z.literal('minicircuits-spdt'),
  ...connection,
  /** For each fixed antenna, the positions of switches A, B, … that select it. */
  antennas: z
    .array(z.string().regex(/^[01]{1,8}$/, 'write a 0 or 1 for each switch, such as 10'))
    .min(1)
    .max(8),
});

export const ANALYSER_DRIVERS = ['keysight-pna', 'keysight-ena', 'rs-znb', 'copper-mountain'] as const;
export const analyserSchema = z.strictObject({ driver: z.enum(ANALYSER_DRIVERS), ...connection });

export type EtsConfig = z.output<typeof emcenterSchema | typeof ets2090Schema>;
export type MaturoConfig = z.output<typeof maturoSchema>;
export type TemplateConfig = z.output<typeof templateSchema>;
export type StirrerConfig = z.output<typeof stirrerSchema>;
export type AntennaSwitchConfig = z.output<typeof antennaSwitchSchema>;
export type AnalyserConfig = z.output<typeof analyserSchema>;
