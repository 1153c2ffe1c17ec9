import type { ChamberCalibration } from '../../../shared/bench/calibration/calibration';
import {
  batchesOf,
  byFileName,
  fileSetSettingsSchema,
  referenceSettingsSchema,
} from '../../../shared/bench/calibration/settings';
import { sweepSpanOf } from '../../../shared/bench/band-coverage';
import { bandOf } from '../../../shared/lte/bands';
import { messageOf } from '../../../shared/base/errors';
import { TOUCHSTONE_NAME } from '../../../shared/formats/sweeps/touchstone-name';
import { validate } from '../../../shared/base/validate';
import { toSentFile } from '../../lib/files';
import { call, listen } from '../../lib/workstation';

type Numbers = Record<string, number | undefined>;

/** A calibration on its way. It outlives the wizard, so that a look at another screen loses no measurement. */
class CalibrationJob {
  doing = $state<'measuring' | 'reading' | null>(null);
  progress = $state(0);
  text = $state('');
  error = $state<string | null>(null);
  result = $state.raw<{ benchId: string; loading: string; chamber: ChamberCalibration } | null>(null);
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
  private isCancelled = false;
  private isListening = false;

  measure(benchId: string, loading: string, form: object): Promise<void> {
    if (!this.isListening)
      listen((event) => {
        if (event.type === 'progress' && event.task === 'calibration')
          [this.progress, this.text] = [event.progress, event.text];
      });
    this.isListening = true;
    return this.run('measuring', benchId, loading, () =>
      call('measureChamber', {
        benchId,
        settings: validate(referenceSettingsSchema, { ...form, loading }, 'measurement'),
      }),
    );
  }

  read(benchId: string, loading: string, chosen: File[], form: object): Promise<void> {
    return this.run('reading', benchId, loading, async () => {
      const files = chosen
        // A folder comes with its subfolders, which may hold other loadings.
        .filter(
          ({ webkitRelativePath: path, name }) =>
            !path || (TOUCHSTONE_NAME.test(name) && /^[^/]*\/[^./][^/]*$/.test(path)),
        )
        .sort((a, b) => byFileName(a.name, b.name));
      if (files.length === 0) throw new Error('That folder holds no Touchstone files, such as position-1.s2p.');
      const { id } = await call('beginChamberFiles', {
        settings: validate(fileSetSettingsSchema, form, 'calibration'),
      });
      let done = 0;
      for (const batch of batchesOf(files)) {
        if (this.isCancelled) throw new Error('It was stopped.');
        await call('addChamberFiles', { id, files: await Promise.all(batch.map(toSentFile)) });
        done += batch.length;
        [this.progress, this.text] = [done / files.length, `File ${done} of ${files.length}`];
      }
      return call('finishChamberFiles', { id });
    });
  }

  async cancel(): Promise<void> {
    this.isCancelled = true;
    if (this.doing === 'measuring') await call('stopBenchTool');
  }

  private async run(
    doing: typeof this.doing,
    benchId: string,
    loading: string,
    work: () => Promise<ChamberCalibration>,
  ) {
    Object.assign(this, { doing, progress: 0, text: 'Starting', error: null, result: null, isCancelled: false });
    try {
      if (loading.trim() === '') throw new Error('Name the loading first.');
      this.result = { benchId, loading, chamber: await work() };
    } catch (error) {
      this.error = `${messageOf(error)} No calibration was made.`;
    } finally {
      this.doing = null;
    }
  }
}

export const job = new CalibrationJob();
