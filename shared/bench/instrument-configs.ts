import { field, type FormField } from '../base/form';
import { nameSchema, z } from '../base/validate';

/** The settings that every instrument has. The form shows `example` while the address is empty. */
export const connectionSettings = (example = 'TCPIP0::host::5025::SOCKET') => ({
  resource: field(z.string().trim().min(1, 'give its address').max(200), {
    label: 'VISA resource',
    hint: example,
    width: 34,
  }),
  timeoutMs: field(z.int().min(20).max(600_000).default(5000), { label: 'Timeout', unit: 'ms' }),
});

export const stirrerSettings = (usual: { example: string; acknowledges: boolean }) => ({
  ...connectionSettings(usual.example),
  name: field(nameSchema.min(1).default('Stirrer'), { label: 'Name', width: 12 }),
  moveTimeoutMs: field(z.int().min(100).max(3_600_000).default(120_000), { label: 'Longest move', unit: 'ms' }),
  /** Whether the controller answers commands that are not questions. The sources disagree for every make. */
  acknowledges: field(z.boolean().default(usual.acknowledges), { label: 'Answers commands' }),
  terminator: field(z.enum(['LF', 'CR', 'CRLF', 'NUL']).default('LF'), { label: 'Line end' }),
});

export type Connection = z.output<z.ZodObject<ReturnType<typeof connectionSettings>>>;
export type StirrerSettings = z.output<z.ZodObject<ReturnType<typeof stirrerSettings>>>;

/** An instrument in a bench file. Its further settings are known only to the folder of its driver. */
export type Configured<Settings = Connection> = Settings & { driver: string };
export type StirrerConfig = Configured<StirrerSettings>;

export type Role = 'tester' | 'stirrer' | 'antennaSwitch' | 'analyser';

export interface InstrumentForm {
  driver: string;
  label: string;
  fields: FormField[];
}

/** The first of each role is what a new bench starts with. */
export type InstrumentForms = Record<Role, InstrumentForm[]>;
