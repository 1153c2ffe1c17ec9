import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../../shared/math/stats';
import { temporaryFolder } from './folders.js';

/** A lab's files for one antenna in flat fading: thresholds at even steps of the Rayleigh distribution, and an edge. Both read -90 dBm. */
export function replayFolder() {
  const folder = temporaryFolder();
  const rows = range(2000).map((row) => (-90 - 10 * Math.log10(-Math.log((row + 0.5) / 2000))).toFixed(2));
  const edge = range(31).map(
    (step) => `${(step / 10 - 91.5).toFixed(1)},${Math.min(100, Math.max(0, 10 * (step - 10)))}`,
  );
  writeFileSync(join(folder, 'rows.csv'), ['Threshold (dBm)', ...rows].join('\n'));
  writeFileSync(join(folder, 'cable.csv'), ['Power (dBm),Throughput (%)', ...edge].join('\n'));
  return folder;
}
