import { fileSchema, type SentFile } from '../base/sent-file';
import { z } from '../base/validate';
import type { SafetyState } from '../bench/safety';
import type { Campaign } from '../campaign/campaign';
import { historyFilterSchema, type CampaignSummary } from '../campaign/history';
import type { Plan } from '../campaign/plan';
import type { Preflight } from '../campaign/preflight';
import { fileSettingsSchema } from '../files/file-request';
import type { Batch } from '../lte/batch';
import type { SimulationRun } from '../model/simulation/result';
import { reanalysisChoicesSchema } from '../present/reanalysis';
import { letterheadSchema } from '../present/report/letterhead';
import { BENCH_CALLS } from './calls/bench';
import { CALIBRATION_CALLS } from './calls/calibration';
import { LOT_CALLS } from './calls/lots';
import { document, id, name, returns } from './calls/parts';
import { RESULT_CALLS } from './calls/results';
import { RUN_ACTIONS, type LiveRun } from './live';
import type { Reply } from './reply';
import type { ScreenName } from './screens';
import type { SentReading } from './sent-reading';

export { fileSchema, type SentFile };
export { replyOf, valueOfReply, type Reply } from './reply';

export const EXPORT_FORMATS = ['csv', 'xlsx', 'json'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  /** What the Measure form last held. */
  measurePlan: z.record(z.string(), z.unknown()).nullable().catch(null),
  benchId: id.catch('virtual'),
  /** The lot that the window opens on. */
  openLot: z.string().nullable().catch(null),
  letterhead: letterheadSchema.catch(letterheadSchema.parse({})),
});
export type Preferences = z.output<typeof preferencesSchema>;

export interface About {
  version: string;
  runtime: string;
  system: string;
  dataFolder: string;
  logFile: string;
}

export const CALLS = {
  about: returns<About>()({}),
  supportBundle: returns<SentFile>()({}),
  getPreferences: returns<Preferences>()({}),
  setPreferences: returns<Preferences>()({ changes: z.record(z.string(), z.unknown()) }),
  getSafety: returns<SafetyState>()({}),
  /** Switches off what an alert names, and reads that back. */
  makeBenchSafe: returns<SafetyState>()({ id }),
  /** The operator's word that they did so at the instruments. */
  declareBenchSafe: returns<SafetyState>()({ id }),
  ...BENCH_CALLS,
  ...CALIBRATION_CALLS,
  ...RESULT_CALLS,
  ...LOT_CALLS,
  startCampaign: returns<{ id: string }>()({ plan: document, benchId: id.default('virtual') }),
  /** With `connect`, each instrument is asked who it is. */
  checkCampaign: returns<Preflight>()({
    plan: document,
    benchId: id.default('virtual'),
    connect: z.boolean().default(false),
  }),
  /** `again` lists steps to measure anew, counted from 0. Without `benchId`: the bench that it began on. */
  resumeCampaign: returns<{ id: string }>()({ id, benchId: id.optional(), again: z.array(z.int().min(0)).default([]) }),
  controlRun: returns<void>()({ action: z.enum(RUN_ACTIONS) }),
  getLiveRun: returns<LiveRun | null>()({}),
  getCampaign: returns<Campaign>()({ id }),
  reanalyseCampaign: returns<Campaign>()({ id, ...reanalysisChoicesSchema.shape }),
  listCampaigns: returns<CampaignSummary[]>()(historyFilterSchema.shape),
  getBatches: returns<Batch[]>()({ measurementId: z.int() }),
  setCampaignDeleted: returns<void>()({ id, isDeleted: z.boolean() }),
  exportCampaign: returns<SentFile>()({ id, format: z.enum(EXPORT_FORMATS) }),
  importCampaign: returns<{ id: string }>()({ file: fileSchema }),
  backUp: returns<{ path: string }>()({}),
  listPlans: returns<{ name: string; document: Plan }[]>()({}),
  savePlan: returns<void>()({ name, plan: document }),
  deletePlan: returns<void>()({ name }),
  readPlan: returns<Plan>()({ file: fileSchema }),
  /** Keeps a file in memory for `readFile`. With `heldId`, these bytes go on the end of that file. */
  holdFile: returns<{ heldId: string }>()({ file: fileSchema, heldId: id.optional() }),
  /** With a `readId` of the caller's choosing, it sends progress events and can be cancelled. */
  readFile: returns<SentReading>()({
    file: fileSchema.optional(),
    heldId: id.optional(),
    settings: fileSettingsSchema,
    readId: id.optional(),
  }),
  cancelReadFile: returns<void>()({ readId: id }),
  startSimulation: returns<{ id: string }>()({ settings: document }),
  cancelSimulation: returns<void>()({}),
  getSimulation: returns<SimulationRun | null>()({}),
};

export type CallName = keyof typeof CALLS;
export type CallInput<Name extends CallName> = z.input<(typeof CALLS)[Name]['input']>;
export type CheckedInput<Name extends CallName> = z.output<(typeof CALLS)[Name]['input']>;
export type CallOutput<Name extends CallName> = (typeof CALLS)[Name]['output'];

/** These calls may be as large as a file; all others are small. */
export const takesFiles = (name: CallName): boolean => ['file', 'files'].some((key) => key in CALLS[name].input.shape);

export type MenuCommand = ScreenName | 'new-campaign' | 'support-bundle' | 'about';

export type WorkstationEvent =
  | { type: 'run'; run: LiveRun }
  | { type: 'safety'; safety: SafetyState }
  | { type: 'simulation'; simulation: SimulationRun }
  | { type: 'progress'; task: 'calibration' | 'self-check'; progress: number; text: string }
  | { type: 'progress'; task: 'file'; readId: string; progress: number; text: string }
  /** From the window's own menu. */
  | { type: 'menu'; command: MenuCommand }
  | { type: 'open'; file: SentFile }
  /** From the carrier itself, where it can lose the main process. */
  | { type: 'connection'; isUp: boolean };

/** What Electron's preload script and the HTTP client each give the page. */
export interface Carrier {
  call(name: CallName, input: unknown): Promise<Reply>;
  listen(listener: (event: WorkstationEvent) => void): void;
  /** Lets the user keep a file. The value is false if they chose not to. */
  save(file: SentFile): Promise<Reply>;
}
