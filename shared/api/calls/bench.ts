import { fileSchema } from '../../base/sent-file';
import { z } from '../../base/validate';
import type { Bench } from '../../bench/bench';
import { measuredCalibrationSchema } from '../../bench/bench-calibration';
import type { CommandLogEntry } from '../../bench/command-log';
import type { InstrumentForms } from '../../bench/instrument-configs';
import { REPLAY_FILE_KINDS, type ReplayReading } from '../../bench/replay';
import { bandSchema, errorRateSchema } from '../../model/cell';
import { document, id, returns } from './parts';

export interface SavedBench {
  id: string;
  isBuiltIn: boolean;
  bench: Bench;
}

export interface CheckOutcome {
  instrument: string;
  check: string;
  passed: boolean;
  detail: string;
}

export interface SelfCheck {
  passed: boolean;
  outcomes: CheckOutcome[];
  /** Declined, or not possible. These count neither for nor against `passed`. */
  notChecked: Omit<CheckOutcome, 'passed'>[];
  /** What to set or do. */
  advice: string[];
  transcript: string;
  /** Where the transcript was saved. */
  path: string;
}

const stirrerIndex = z.int().min(0);

export const BENCH_CALLS = {
  getInstrumentForms: returns<InstrumentForms>()({}),
  listBenches: returns<SavedBench[]>()({}),
  saveBench: returns<{ id: string }>()({ bench: document, replacedId: id.optional() }),
  deleteBench: returns<void>()({ id }),
  addCalibration: returns<{ id: string }>()({ benchId: id, ...measuredCalibrationSchema.omit({ date: true }).shape }),
  readReplayFile: returns<ReplayReading>()({
    file: fileSchema,
    kind: z.enum(REPLAY_FILE_KINDS),
    bler: errorRateSchema.optional(),
  }),
  /** These two take the bench itself, so that one can be tried before it is saved. */
  testInstrument: returns<string>()({
    bench: document,
    role: z.union([z.enum(['tester', 'antennaSwitch', 'analyser']), stirrerIndex]),
  }),
  jogStirrer: returns<number>()({
    bench: document,
    index: stirrerIndex,
    targetDeg: z.number().min(0).max(360).optional(),
  }),
  /** With `asks`, it waits at each change of cables for `answerSelfCheck`. Without, those checks are declined. */
  selfCheck: returns<SelfCheck>()({
    benchId: id,
    band: bandSchema,
    secondBand: bandSchema.optional(),
    asks: z.boolean().optional(),
  }),
  getSelfCheckRequest: returns<string | null>()({}),
  answerSelfCheck: returns<void>()({ isDone: z.boolean() }),
  stopBenchTool: returns<void>()({}),
  getCommandLog: returns<CommandLogEntry[]>()({}),
};
