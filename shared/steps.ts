import { downlinkMhz, earfcnOf, holdsChannel, type Channel } from './lte/bands';
import type { BandwidthMhz } from './lte/bandwidth';
import type { AntennaMode } from './model/link';
import type { Method, Plan } from './plan';

/** What the tester is set to. */
export interface Cell {
  band: number;
  earfcn: number;
  bandwidthMhz: BandwidthMhz;
  antennas: AntennaMode;
  mcs: number;
}

/** One measurement of a campaign. */
export interface Step extends Cell {
  method: Method;
  channel: Channel;
  frequencyMhz: number;
  loading: string;
}

export function stepsOf(plan: Plan, usualLoading: string): Step[] {
  const steps: Step[] = [];
  for (const loading of plan.loadings ?? [usualLoading])
    for (const band of plan.bands)
      for (const channel of plan.channels.filter((each) => holdsChannel(band, each)))
        for (const bandwidthMhz of plan.bandwidthsMhz)
          for (const antennas of plan.antennas)
            for (const method of plan.methods) {
              const earfcn = earfcnOf(band, channel, bandwidthMhz);
              const cell = { band, earfcn, bandwidthMhz, antennas, mcs: plan.mcs };
              steps.push({ ...cell, method, channel, frequencyMhz: downlinkMhz(band, earfcn), loading });
            }
  return steps;
}

export const antennaLabel = (antennas: string): string => antennas.replace('x', '×');

export const cellLabel = ({ band, bandwidthMhz, antennas }: Cell): string =>
  `Band ${band} · ${bandwidthMhz} MHz · ${antennaLabel(antennas)}`;
