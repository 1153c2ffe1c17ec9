import { diversityGain, type DiversityGain } from './diversity';
import { frequencyModelOf, type FrequencyModel, type Link, type Nfd } from './link';
import { levelOverThresholdDb, podModel } from './pod';

export interface ModelSummary extends Link {
  frequencyModel: FrequencyModel;
  podAtTis: number;
  /** The PoD at which the gain is read. */
  gainPod: number;
  diversityGain: DiversityGain;
  /** Null for an ideal receiver, which has no such loss. */
  selectivityLossDb: number | null;
  netDiversityGainDb: number | null;
  /** By PoD in per cent. */
  levelsOverThresholdDb: Record<string, number>;
}

export function summariseModel(link: Link, gainPod = 0.9): ModelSummary {
  const levels = [10, 50, 90, 95, 99].map((percent) => [percent, levelOverThresholdDb(link, percent / 100)] as const);
  const [gain, lossDb] = [diversityGain(link, gainPod), link.receiver?.selectivityLossDb ?? null];
  return {
    ...link,
    frequencyModel: frequencyModelOf(link),
    podAtTis: podModel(link).podAtTis,
    gainPod,
    diversityGain: gain,
    selectivityLossDb: lossDb,
    netDiversityGainDb: lossDb === null ? null : gain.totalDb - lossDb,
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
