import type { BatchPurpose } from '../methods/common/curve';

/** For batches of database schema 2 and export format 1, which did not say: there, the method and the length told it. */
export function impliedPurpose(method: string, subframes: number): BatchPurpose {
  if (method === 'stepped') return 'trial';
  if (method !== 'fast') return 'curve';
  return subframes >= 400 ? 'gain' : subframes === 200 ? 'tis' : 'probe';
}
