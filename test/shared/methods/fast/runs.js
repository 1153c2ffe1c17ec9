import { range } from '../../../../shared/math/stats';
import { measureInProcess } from '../../../support/in-process.js';

export const FLAT = { antennas: ['1x1'], bandwidthsMhz: [10] };

// On the paper's device, whose truths have closed forms. The real receiver has its own tests.
export const fast = (plan, virtual, beforeBatch) =>
  measureInProcess({ methods: ['fast'], ...plan }, { device: 'ideal', ...virtual }, beforeBatch);
export const runs = (count, plan, virtual, beforeBatch) =>
  range(count).map((seed) => fast(plan, { seed, ...virtual }, beforeBatch));
export const holds = ({ errorDb, uncertaintyDb }) => Math.abs(errorDb) <= uncertaintyDb;
