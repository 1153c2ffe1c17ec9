import { formatCount } from '../../../base/format';
import type { ChamberRead } from '../read-account';
import type { FileSetSettings } from '../settings';
import { nameList, shortName } from './names';
import type { Position } from './positions';
import type { Screened } from './screening';
import { spikesIn, withoutSpikes, type Spike } from './spikes';

interface Mended {
  positions: Position[];
  leftOut: ChamberRead['pointsLeftOut'];
  warnings: string[];
}

/** With more of a sweep's points than this far out, its neighbours cannot stand in for them. */
const mostSpikes = (points: number) => Math.min(points - 1, 3 + points / 20);

/** The positions without their spikes. A sweep that was kept though it is far from the rest stays as it is. */
export function mendSpikes(
  { positions, kept }: Screened,
  frequenciesHz: Float64Array,
  settings: FileSetSettings,
): Mended {
  const odd = new Set(kept.flatMap(({ kind, position }) => (kind === 'odd' ? [position] : [])));
  const judged = positions.filter((position) => !odd.has(position));
  const found = new Map((judged.length > 0 ? spikesIn(judged) : []).map((spikes, index) => [judged[index]!, spikes]));
  const [leftOut, staying]: [Mended['leftOut'], Mended['leftOut']] = [[], []];
  function mend<Values extends Float64Array | Float32Array>(name: string, values: Values, spikes: Spike[]): Values {
    const isMended = !settings.keepSpikes && !settings.keepAll && spikes.length <= mostSpikes(frequenciesHz.length);
    for (const { point, reason } of spikes)
      (isMended ? leftOut : staying).push({ name: shortName(name), frequencyMhz: frequenciesHz[point]! / 1e6, reason });
    return isMended && spikes.length > 0 ? withoutSpikes(values, spikes) : values;
  }
  const mended = positions.map((position) => {
    const { name, s21, s22, reflectionSpikes } = position;
    return {
      ...position,
      s21: mend(name, s21, found.get(position) ?? []),
      s22: s22 && settings.correctsMismatch !== false ? mend(name, s22, reflectionSpikes) : s22,
    };
  });
  const where = (entries: Mended['leftOut']) =>
    nameList(entries.map(({ name, frequencyMhz }) => ({ name: `${name} at ${frequencyMhz} MHz` })));
  return {
    positions: mended,
    leftOut,
    warnings: [
      leftOut.length > 0 &&
        `Left out ${formatCount(leftOut.length, 'spike')}, far over the rest of the set: ${where(leftOut)}. The nearest sound point stands in for each. Check for interference.`,
      staying.length > 0 &&
        `The transfer holds ${formatCount(staying.length, 'spike')}, far over the rest of the set, and may read high: ${where(staying)}.`,
    ].filter((warning) => warning !== false),
  };
}
