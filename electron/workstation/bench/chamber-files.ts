import type { ChamberCalibration } from '../../../shared/bench/calibration/calibration';
import type { Grid, NamedBytes, Reading } from '../../../shared/bench/calibration/files/positions';
import { questionOf } from '../../../shared/bench/calibration/files/screening';
import { sweepSetOf } from '../../../shared/bench/calibration/files/sweep-set';
import { BATCH_BYTES, type FileSetSettings, type PortQuestion } from '../../../shared/bench/calibration/settings';
import { InputError } from '../../../shared/base/errors';
import { areEqual } from '../../../shared/math/stats';
import { handled } from '../workers/handled';
import type { TaskPool, Watching } from '../workers/pool';
import { SweepSums } from './sweep-sums';

/** Each thread has a heap of its own, and more than this gain little. */
const MOST_THREADS = 3;
/** At 24 bytes each. */
const MOST_POINTS = 50_000_000;
const MOST_WARNINGS = 50;

export interface SizedFile {
  name: string;
  size: number;
}

/** A calibration from analysers' files. Workers read them, and the traces are kept until the whole set can be judged. */
export class ChamberFiles {
  private readonly reading: Reading = { files: [], positions: [], unused: [] };
  private readonly pending: Promise<Reading>[] = [];
  private readonly ending = new AbortController();
  private points = 0;
  private added = 0;
  private taken = 0;

  constructor(
    private readonly pool: Pick<TaskPool, 'run' | 'watch' | 'size'>,
    private readonly settings: FileSetSettings,
    /** Tells how far a large file is read. Batches are counted from 0. */
    private readonly onProgress: (share: number, name: string, batch: number) => void = () => {},
  ) {}

  /** Returns when there is room for another batch. A bad file's error may come from a later call. */
  add(files: NamedBytes[]): Promise<void> {
    const watching = this.watchingOf(files.map(({ name, bytes }) => ({ name, size: bytes.length })));
    return this.queue(
      watching
        ? this.pool.watch('readPositions', [files, this.settings], watching)
        : this.pool.run('readPositions', files, this.settings),
    );
  }

  /** The same for files on this computer, whose bytes then need not cross between threads. */
  addPaths(files: SizedFile[]): Promise<void> {
    const [paths, watching] = [files.map(({ name }) => name), this.watchingOf(files)];
    return this.queue(
      watching
        ? this.pool.watch('readPositionsAt', [paths, this.settings], watching)
        : this.pool.run('readPositionsAt', paths, this.settings),
    );
  }

  /** Ends the reading of large files at once. */
  drop(): void {
    this.ending.abort(new InputError('The reading of the files was stopped.'));
  }

  /** What `finish` would have to ask. */
  async question(): Promise<PortQuestion | null> {
    await this.takeUntil(0);
    return questionOf(this.reading, this.settings);
  }

  async finish(): Promise<ChamberCalibration> {
    await this.takeUntil(0);
    if (this.reading.files.length === 0) throw new InputError('There are no files to calibrate from.');
    const summing = new SweepSums(this.pool, this.atOnce);
    summing.startAhead(this.reading.positions);
    const { simulated, read, warnings, ...set } = sweepSetOf(this.reading, this.settings);
    const sums = await summing.of(set);
    const { referenceEfficiencyDb } = this.settings;
    const chamber = await this.pool.run('estimateChamber', sums, { source: 'files', simulated, referenceEfficiencyDb });
    return { ...chamber, warnings: [...warnings, ...chamber.warnings].slice(0, MOST_WARNINGS), read };
  }

  private get atOnce(): number {
    return Math.min(MOST_THREADS, this.pool.size + 1);
  }

  /** Null for small files, which are read before anyone could wait for them. Only the batch in turn is told of. */
  private watchingOf(files: SizedFile[]): Watching | null {
    const [large, batch] = [files.find(({ size }) => size > BATCH_BYTES), this.added];
    if (!large) return null;
    const onProgress = (share: number) => batch === this.taken && this.onProgress(share, large.name, batch);
    return { onProgress, signal: this.ending.signal };
  }

  /** Each batch brings its own copy of the set's grid. As one, they need not be compared again. */
  private sharedGrid(grid: Grid): Grid {
    const last = this.reading.positions.at(-1)?.grid;
    return last && areEqual(last.frequenciesHz, grid.frequenciesHz) ? last : grid;
  }

  private queue(work: Promise<Reading>): Promise<void> {
    this.added++;
    this.pending.push(handled(work));
    return this.takeUntil(this.atOnce - 1);
  }

  private async takeUntil(left: number): Promise<void> {
    while (this.pending.length > left) {
      const { files, positions, unused } = await this.pending.shift()!;
      this.taken++;
      for (const file of files) this.reading.files.push(file);
      for (const each of unused) this.reading.unused.push(each);
      for (const position of positions) {
        position.grid = this.sharedGrid(position.grid);
        this.reading.positions.push(position);
        this.points += position.s21.length / 2;
      }
      if (this.points > MOST_POINTS)
        throw new InputError('This set holds over 50 million points. Calibrate a narrower span at a time.');
    }
  }
}
