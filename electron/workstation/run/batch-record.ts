import { countedOf, type Batch } from '../../../shared/lte/batch';
import type { BatchStore } from '../store/batch-store';

/** One measurement's batches, in the store and at hand, and how far the device is known to have been there for them. */
export class BatchRecord {
  /** Those that count. It is changed in place. */
  readonly counted: Batch[];
  private readonly sequences: number[];
  private nextSequence: number;
  private held: Batch | null = null;
  private isLastInDoubt = false;

  constructor(
    private readonly store: BatchStore,
    private readonly measurementId: number,
  ) {
    const all = store.of(measurementId);
    this.counted = countedOf(all);
    this.sequences = all.flatMap(({ isWithdrawn }, sequence) => (isWithdrawn ? [] : sequence));
    this.nextSequence = all.length;
  }

  /** The latest batch has unanswered blocks and nothing came after it, so the device may have gone in the middle of it. */
  get endsInDoubt(): boolean {
    return this.isLastInDoubt;
  }

  add(batch: Batch): void {
    this.store.add(this.measurementId, this.nextSequence, batch);
    this.count(batch, this.nextSequence++);
    this.isLastInDoubt = batch.dtx > 0;
  }

  /** For a batch with no answers. It is stored as withdrawn, and stays so unless the device is shown to be there. */
  hold(batch: Batch): void {
    this.store.add(this.measurementId, this.nextSequence, { ...batch, isWithdrawn: true });
    this.nextSequence++;
    this.held = batch;
  }

  confirm(): void {
    if (this.held) {
      this.store.setWithdrawn(this.measurementId, this.nextSequence - 1, false);
      this.count(this.held, this.nextSequence - 1);
    }
    [this.held, this.isLastInDoubt] = [null, false];
  }

  /** Takes back all since the last sign of life, and says how many batches that is. */
  withdraw(): number {
    const count = Number(this.held !== null) + Number(this.isLastInDoubt);
    if (this.isLastInDoubt) {
      this.store.setWithdrawn(this.measurementId, this.sequences.at(-1)!, true);
      this.sequences.pop();
      this.counted.pop();
    }
    [this.held, this.isLastInDoubt] = [null, false];
    return count;
  }

  private count(batch: Batch, sequence: number): void {
    this.counted.push(batch);
    this.sequences.push(sequence);
  }
}
