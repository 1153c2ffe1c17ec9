import type { CableAccount } from '../../../shared/bench/calibration/cable-account';
import type { CableTable } from '../../../shared/bench/calibration/cable-loss';
import type { ChamberCalibration } from '../../../shared/bench/calibration/calibration';
import {
  batchesOf,
  byFileName,
  fileSetSettingsSchema,
  referenceSettingsSchema,
  type FileSetSettings,
  type PortQuestion,
} from '../../../shared/bench/calibration/settings';
import { sweepSpanOf } from '../../../shared/bench/band-coverage';
import { bandOf } from '../../../shared/lte/bands';
import { messageOf } from '../../../shared/base/errors';
import { isSweepFileName } from '../../../shared/formats/sweeps/names';
import { withoutFlags } from '../../../shared/base/without-flags';
import { validate } from '../../../shared/base/validate';
import { toSentFile } from '../../lib/files';
import { call, listen } from '../../lib/workstation';

type Numbers = Record<string, number | undefined>;

/** How the user overrules what a set of files would be read as. They hold for that set alone. */
export type Choices = Omit<FileSetSettings, 'referenceEfficiencyDb' | 'startMhz' | 'stopMhz'>;

export interface CableFromFile {
  rows: CableTable;
  read: CableAccount;
}

interface ChosenFiles {
  benchId: string;
  loading: string;
  files: File[];
  form: object;
  choices: Choices;
}

/** A calibration on its way. It outlives the wizard, so that a look at another screen loses no measurement. */
class CalibrationJob {
  doing = $state<'measuring' | 'reading' | null>(null);
  progress = $state(0);
  text = $state('');
  error = $state<string | null>(null);
  result = $state.raw<{ benchId: string; loading: string; chamber: ChamberCalibration } | null>(null);
  /** Kept so that they can be read again in another way. */
  chosen = $state.raw<ChosenFiles | null>(null);
  question = $state.raw<PortQuestion | null>(null);
  /** What is typed in at the review. A coherence bandwidth is asked for only where the sweeps show none. */
  review = $state<{ cableLossDb?: number; coherenceBandwidthMhz?: number }>({});
  cableTable = $state.raw<CableFromFile | null>(null);
  /** The wizard's form. With no loading typed, it offers the bench's usual one. */
  loading = $state<string>();
  referenceEfficiencyDb = $state<number | undefined>(0);
  readonly sweep = $state<Numbers>({
    ...sweepSpanOf(bandOf(7)),
    stepMhz: 0.25,
    positions: 600,
    ifBandwidthHz: 10_000,
    powerDbm: 0,
  });
  readonly narrowed = $state<Numbers>({});
  /** Of the files being read. A reading that was stopped leaves the job alone when it ends. */
  private reading: AbortController | undefined;

  constructor() {
    listen((event) => {
      if (event.type === 'progress' && event.task === 'calibration')
        [this.progress, this.text] = [event.progress, event.text];
    });
  }

  measure(benchId: string, loading: string, form: object): Promise<void> {
    this.discard();
    return this.run('measuring', benchId, loading, () =>
      call('measureChamber', {
        benchId,
        settings: validate(referenceSettingsSchema, { ...form, loading }, 'measurement'),
      }),
    );
  }

  read(benchId: string, loading: string, picked: File[], form: object): Promise<void> {
    this.discard();
    const files = picked
      // A folder comes with its subfolders, which may hold other loadings.
      .filter(({ webkitRelativePath: path, name }) => !path || (isSweepFileName(name) && /^[^/]*\/[^/]*$/.test(path)))
      .sort((a, b) => byFileName(a.name, b.name));
    this.chosen = { benchId, loading, files, form, choices: {} };
    return this.readAgain({});
  }

  /** These choices go over the earlier ones. */
  readAgain(changes: Choices, changedForm?: object): Promise<void> {
    const before = this.chosen!;
    const chosen = { ...before, form: changedForm ?? before.form, choices: { ...before.choices, ...changes } };
    const { signal } = (this.reading = new AbortController());
    this.chosen = chosen;
    return this.run('reading', chosen.benchId, chosen.loading, () => this.send(chosen, signal), signal);
  }

  discard(): void {
    Object.assign(this, { result: null, chosen: null, question: null, error: null, review: {}, cableTable: null });
  }

  async cancel(): Promise<void> {
    if (this.doing === 'measuring') return call('stopBenchTool');
    this.reading?.abort();
    this.discard();
    [this.doing, this.error] = [null, 'It was stopped. No calibration was made.'];
  }

  /** Null where the files raise a question. */
  private async send({ files, form, choices }: ChosenFiles, signal: AbortSignal): Promise<ChamberCalibration | null> {
    if (files.length === 0)
      throw new Error('That folder holds no Touchstone, CSV, CITI or ZIP files, such as position-1.s2p.');
    const settings = validate(fileSetSettingsSchema, { ...form, ...choices }, 'calibration');
    const { id } = await call('beginChamberFiles', { settings });
    const drop = () => call('dropChamberFiles', { id });
    signal.addEventListener('abort', () => void drop().catch(() => {}));
    try {
      let done = 0;
      for (const batch of batchesOf(files)) {
        signal.throwIfAborted();
        [this.progress, this.text] = [done / (files.length + 1), `File ${done + 1} of ${files.length}`];
        await call('addChamberFiles', { id, files: await Promise.all(batch.map(toSentFile)) });
        done += batch.length;
      }
      const question = await call('askChamberPorts', { id });
      signal.throwIfAborted();
      [this.question, this.progress, this.text] = [question, done / (done + 1), 'Working out the figures'];
      return question ? null : await call('finishChamberFiles', { id });
    } finally {
      await drop();
    }
  }

  private async run(
    doing: typeof this.doing,
    benchId: string,
    loading: string,
    work: () => Promise<ChamberCalibration | null>,
    signal?: AbortSignal,
  ) {
    Object.assign(this, { doing, progress: 0, text: 'Starting', error: null, result: null, question: null });
    try {
      if (loading.trim() === '') throw new Error('Name the loading first.');
      const chamber = await work();
      if (chamber && !signal?.aborted) this.result = { benchId, loading, chamber };
    } catch (error) {
      if (!signal?.aborted) this.error = `${withoutFlags(messageOf(error))} No calibration was made.`;
    } finally {
      if (!signal?.aborted) this.doing = null;
    }
  }
}

export const job = new CalibrationJob();
