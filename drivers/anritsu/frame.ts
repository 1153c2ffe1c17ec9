import { roundTo } from '../../shared/base/units';
import { crowdsSubframe0, maxThroughputMbps } from '../../shared/lte/transport-block';
import type { Cell } from '../../shared/model/cell';
import type { Settings } from './settings';

/** The subframes of each frame that it is told to leave empty, since a block there would be harder to decode. */
export function emptySubframes({ subframes }: Settings, { bandwidthMhz }: Cell): number[] {
  if (subframes === 'all') return [];
  return crowdsSubframe0(bandwidthMhz) ? [0, 5] : [5];
}

export function frameThroughputMbps(settings: Settings, cell: Cell): number | null {
  const { length } = emptySubframes(settings, cell);
  return length > 0 ? roundTo(maxThroughputMbps(cell.mcs, cell.bandwidthMhz) * (1 - length / 10), 4) : null;
}
