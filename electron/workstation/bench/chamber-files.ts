import type { ChamberCalibration } from '../../../shared/bench/calibration/calibration';
import type { Grid, NamedBytes } from '../../../shared/bench/calibration/file-set';
import type { FileSetSettings } from '../../../shared/bench/calibration/settings';
import { mergeSums, type ChamberSums } from '../../../shared/bench/calibration/sums';
import { InputError } from '../../../shared/base/errors';
import type { TaskPool } from '../workers/pool';

/** Each thread has a heap of its own, and more than this gain little. */
const MOST_THREADS = 3;

/** A calibration from Touchstone files. Workers read the batches, and only their sums are kept. */
export class ChamberFiles {
  private grid: Grid | null = null;
  private sums: ChamberSums | null = null;
  private simulated = false;
  private readonly pending: Promise<{ sums: ChamberSums; simulated: boolean }>[] = [];

  constructor(
    private readonly pool: TaskPool,
    private readonly settings: FileSetSettings,
  ) {}

  /** Returns when there is room for another batch. A bad file's error may come from a later call. */
  async add(files: NamedBytes[]): Promise<void> {
    this.grid ??= await this.pool.run('gridOf', files[0]!);
    const work = this.pool.run('sumFiles', files, this.grid, this.settings);
    // Its error is thrown when its turn comes, so that the first bad file is the one named.
    work.catch(() => {});
    this.pending.push(work);
    while (this.pending.length >= Math.min(MOST_THREADS, this.pool.size + 1)) await this.mergeOldest();
  }

  async finish(): Promise<ChamberCalibration> {
    while (this.pending.length > 0) await this.mergeOldest();
    if (!this.sums) throw new InputError('There are no files to calibrate from.');
    const { referenceEfficiencyDb } = this.settings;
    return this.pool.run('estimateChamber', this.sums, {
      source: 'files',
      simulated: this.simulated,
      referenceEfficiencyDb,
    });
  }

  private async mergeOldest(): Promise<void> {
    const { sums, simulated } = await this.pending.shift()!;
    if (this.sums) mergeSums(this.sums, sums);
    else this.sums = sums;
    this.simulated ||= simulated;
  }
}
