import type { Carrier } from '../../../../drivers/roles';
import { calibrationsOf, usualLoadingOf, type Bench } from '../../../../shared/bench/bench';
import { calibrationAt } from '../../../../shared/bench/bench-calibration';
import { cableLossAt } from '../../../../shared/bench/calibration/cable-loss';
import { downlinkMhz, earfcnOf } from '../../../../shared/lte/bands';
import { occupiedMhz } from '../../../../shared/lte/bandwidth';
import type { AntennaMode } from '../../../../shared/model/link';

/** A new bench has no calibration yet, and ranging the tester's input needs the loss only roughly. */
const TYPICAL_LOSS_DB = { air: 30, cable: 10 };

const BANDWIDTH_MHZ = 10;

/** Strong enough to attach through any likely chamber, and harmless to a device on a cable. */
export const strongLevelDbm = ({ baseStation }: Bench): number => Math.min(-30, baseStation.maxLevelDbm);

export function carrierFor(bench: Bench, band: number, antennas: AntennaMode, path: 'air' | 'cable'): Carrier {
  const earfcn = earfcnOf(band, 'mid', BANDWIDTH_MHZ);
  const pathLossDb = lossAt(bench, downlinkMhz(band, earfcn), path) ?? TYPICAL_LOSS_DB[path];
  return { band, earfcn, bandwidthMhz: BANDWIDTH_MHZ, antennas, mcs: 19, pathLossDb };
}

/** Undefined where the bench does not know it. */
export function lossAt(bench: Bench, frequencyMhz: number, path: 'air' | 'cable'): number | undefined {
  const knownDb =
    path === 'cable'
      ? bench.conductedLossDb && cableLossAt(bench.conductedLossDb, frequencyMhz)
      : calibrationsOf(bench)
          .filter(({ loading }) => loading === usualLoadingOf(bench))
          .flatMap((each) => calibrationAt(each, frequencyMhz, occupiedMhz(BANDWIDTH_MHZ))?.pathLossDb ?? [])
          .at(-1);
  return knownDb ?? undefined;
}
