import { downlinkMhz, earfcnOf, holdsChannel, type Channel } from './lte/bands';
import type { BandwidthMhz } from './lte/bandwidth';
import { antennasOf, type AntennaMode } from './model/link';
import { METHOD_NAMES, type Method, type Plan } from './plan';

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

/** Stands for the loading where the chamber plays no part. */
const BY_CABLE = 'cable';

/** Every combination, with the fewest changes by hand: all that needs a cable, then each loading in turn. */
export function stepsOf(plan: Plan, usualLoading: string): Step[] {
  const cells = plan.bands.flatMap((band) =>
    plan.channels
      .filter((channel) => holdsChannel(band, channel))
      .flatMap((channel) =>
        plan.bandwidthsMhz.flatMap((bandwidthMhz) => {
          const earfcn = earfcnOf(band, channel, bandwidthMhz);
          return plan.antennas.map((antennas) => ({
            band,
            earfcn,
            bandwidthMhz,
            antennas,
            mcs: plan.mcs,
            channel,
            frequencyMhz: downlinkMhz(band, earfcn),
          }));
        }),
      ),
  );
  const radiated = plan.methods.filter((method) => method !== 'conducted');
  const byCable = plan.methods.includes('conducted')
    ? [...cells].sort((a, b) => antennasOf(a.antennas).tx - antennasOf(b.antennas).tx)
    : [];
  return [
    ...byCable.map((cell): Step => ({ ...cell, method: 'conducted', loading: BY_CABLE })),
    ...(plan.loadings ?? [usualLoading]).flatMap((loading) =>
      cells.flatMap((cell) => radiated.map((method) => ({ ...cell, method, loading }))),
    ),
  ];
}

export const antennaLabel = (antennas: string): string => antennas.replace('x', '×');

export const cellLabel = ({ band, bandwidthMhz, antennas }: Cell): string =>
  `Band ${band} · ${bandwidthMhz} MHz · ${antennaLabel(antennas)}`;

export const stepLabel = (step: Step): string => `${cellLabel(step)} · ${METHOD_NAMES[step.method]}`;
