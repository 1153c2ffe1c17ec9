import type { Bench } from '../bench';
import { returns } from './parts';

export interface SavedBench {
  id: string;
  bench: Bench;
}

export const BENCH_CALLS = {
  listBenches: returns<SavedBench[]>()({}),
};
