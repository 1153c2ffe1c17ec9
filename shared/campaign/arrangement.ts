import { usualLoadingOf, type Bench } from '../bench/bench';
import { isByCable, methodOf } from '../methods';
import { antennasOf } from '../model/link';
import type { Step } from './steps';

/** The part of a set-up that only a person can change. */
export interface Arrangement {
  loading: string;
  /** How many cables run from the tester to the device. None, over the air. */
  cables: number;
  /** In a chamber with a controller of its own, whether it keeps the stirrers turning. */
  isStirring: boolean;
  /** How many of the device's antennas receive, on a bench that asks for that to be set. */
  receivers?: number;
}

export const usualArrangement = (bench: Bench): Arrangement => ({
  loading: usualLoadingOf(bench),
  cables: 0,
  isStirring: true,
});

export function arrangementFor(step: Step, bench: Bench, current: Arrangement): Arrangement {
  if (isByCable(step)) return { ...current, cables: antennasOf(step.antennas).tx };
  return {
    ...current,
    loading: step.loading,
    cables: 0,
    receivers: bench.asksForAntennaChanges ? antennasOf(step.antennas).rx : undefined,
    isStirring: bench.stirrers.length > 0 || methodOf(step).needs.stirring === 'turning',
  };
}

const CABLING = [
  "Take the cable off the device, put the device in the chamber, and connect the tester to the chamber's antennas.",
  "Connect the tester's first port to the device's main antenna port by cable, and terminate any other port.",
  "Connect the tester's two ports to the device's two antenna ports, with a cable each.",
];

/** What to tell the technician, a sentence for each change. */
export function changesBetween(current: Arrangement, wanted: Arrangement): string[] {
  return [
    current.cables !== wanted.cables && CABLING[wanted.cables]!,
    current.loading !== wanted.loading &&
      `Change the chamber's absorbers from the "${current.loading}" loading to "${wanted.loading}".`,
    current.receivers !== wanted.receivers &&
      `Set the device to receive on ${wanted.receivers === 1 ? 'its main antenna only' : 'both antennas'}.`,
    current.isStirring !== wanted.isStirring &&
      `${wanted.isStirring ? 'Start' : 'Stop'} the stirring at the chamber's own controller.`,
  ].filter((change) => change !== false);
}
