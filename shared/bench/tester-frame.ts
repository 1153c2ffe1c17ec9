import { roundTo } from '../base/units';
import { crowdsSubframe0, maxThroughputMbps, rmcThroughputMbps } from '../lte/transport-block';
import type { Cell } from '../model/cell';
import type { AnritsuConfig, BaseStationConfig } from './tester-configs';

/** The subframes of each frame that an Anritsu is told to leave empty, since a block there would be harder to decode. */
export function emptySubframes({ subframes }: AnritsuConfig, { bandwidthMhz }: Cell): number[] {
  if (subframes === 'all') return [];
  return crowdsSubframe0(bandwidthMhz) ? [0, 5] : [5];
}

/** The most that a frame carries on this tester. Null where every subframe has an ordinary block. */
export function frameThroughputMbps(config: BaseStationConfig, cell: Cell): number | null {
  const { mcs, bandwidthMhz } = cell;
  if (config.driver === 'rs-cmw500') return config.scheduling === 'rmc' ? rmcThroughputMbps(mcs, bandwidthMhz) : null;
  const { length } = emptySubframes(config, cell);
  return length > 0 ? roundTo(maxThroughputMbps(mcs, bandwidthMhz) * (1 - length / 10), 4) : null;
}
