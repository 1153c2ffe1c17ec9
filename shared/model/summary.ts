import { diversityGain, type DiversityGain } from './diversity';
import type { Link, Nfd } from './link';
import { levelOverThresholdDb, podModel } from './pod';

export interface ModelSummary extends Link {
  podAtTis: number;
  /** The PoD at which the gain is read. */
  gainPod: number;
  diversityGain: DiversityGain;
  /** By PoD in per cent. */
  levelsOverThresholdDb: Record<string, number>;
}

export function summariseModel(link: Link, gainPod = 0.9): ModelSummary {
  const levels = [10, 50, 90, 95, 99].map((percent) => [percent, levelOverThresholdDb(link, percent / 100)] as const);
  return {
    ...link,
    podAtTis: podModel(link).podAtTis,
    gainPod,
    diversityGain: diversityGain(link, gainPod),
    levelsOverThresholdDb: Object.fromEntries(levels),
  };
}

/** The rows of the paper's Table 1 for these antennas, with the N_fd in use among them. */
export function podTable(link: Link, gainPod = 0.9): ModelSummary[] {
  const finite = [...new Set([1, 2, 3, 4, 7, link.nfd])].filter((nfd) => nfd !== 'infinite').sort((a, b) => a - b);
  const orders: Nfd[] = [...finite, 'infinite'];
  const rounded = orders.map((nfd): Link => ({ tx: link.tx, rx: link.rx, nfd }));
  return [...rounded, ...(link.profile ? [link] : [])].map((each) => summariseModel(each, gainPod));
}
