import { arrayGainDb } from '../model/pod';
import {
  combinedDb,
  type Analysis,
  type BothMethods,
  type ConductedAnalysis,
  type Radiated,
  type SteppedAnalysis,
  type ThroughputAnalysis,
} from '../methods/common/analysis';
import { levelAt, monotone } from '../methods/common/curve';
import { withGainAt } from '../methods/throughput/gain';
import type { FileAnalysis } from '../files/file-request';
import { relativeDb } from '../methods/common/budget';
import { atBler } from './at-bler';

/** One antenna in flat fading: what diversity gain is measured from. */
export const isFlatReference = (analysis: Analysis): analysis is ThroughputAnalysis =>
  analysis.kind === 'throughput' && analysis.tx * analysis.rx === 1 && analysis.nfd === 1;

/**
 * Adds what an analysis gives together with other measurements of the same device and set-up, the latest of each kind.
 * `flat` may have other antennas and another loading. With a null `bler`, TIS at an error rate is left to the caller.
 */
export function relate<Own extends Analysis>(
  own: Own,
  others: readonly Analysis[],
  flat?: ThroughputAnalysis,
  bler: number | null = 0.01,
): Own {
  if (own.kind === 'conducted' || own.tisDbm === null) return own;
  const latest = <Kind extends Analysis['kind']>(kind: Kind) =>
    [...others, own].findLast((each): each is Extract<Analysis, { kind: Kind }> => each.kind === kind && !each.problem);
  const [conducted, throughput, stepped] = [latest('conducted'), latest('throughput'), latest('stepped')];
  const related = {
    ...own,
    ...(conducted && efficiency(own, conducted)),
    ...(conducted &&
      own.kind === 'throughput' &&
      bler !== null &&
      atBler(own, [{ source: 'conducted', conducted }], bler)),
    ...(throughput && stepped && { bothMethods: bothMethods(throughput, stepped) }),
  };
  if (related.kind !== 'throughput' || !flat || isFlatReference(own)) return related;
  const { levelsDbm, levelUncertaintiesDb } = flat;
  return withGainAt(
    { ...(related as Own & ThroughputAnalysis), flatLevels: { levelsDbm, levelUncertaintiesDb } },
    related.gainPod,
  );
}

/** A file read against others. One simulated file makes the outcome simulated. */
export function relateFiles(own: FileAnalysis, others: readonly FileAnalysis[], bler: number): FileAnalysis {
  const all = [own, ...others];
  const sameSetUp = others.filter((other) => other.kind !== own.kind);
  return {
    ...relate(own, sameSetUp, (others as readonly Analysis[]).findLast(isFlatReference), bler),
    simulated: all.some(({ simulated }) => simulated),
    warnings: [...new Set(all.flatMap(({ warnings }) => warnings))],
  };
}

/**
 * The shift from the curve of an ideal antenna on the same receiver (Hussain 2015, Fig. 12), which pays the selectivity
 * loss too. Each method has its own point of the edge.
 */
function efficiency(radiated: Radiated, conducted: ConductedAnalysis) {
  const edgeDbm = levelAt(monotone(conducted.points), radiated.kind === 'stepped' ? 1 - radiated.bler : 0.5);
  if (edgeDbm === null || radiated.rx === null) return {};
  const edgeUncertaintyDb = radiated.kind === 'stepped' ? relativeDb(conducted, conducted.levelUncertaintiesDb[99]) : 0;
  return {
    thresholdDbm: conducted.levelsDbm[50]!,
    efficiencyDb: edgeDbm - arrayGainDb(radiated.rx) + (radiated.selectivityLossDb ?? 0) - radiated.tisDbm!,
    efficiencyUncertaintyDb: combinedDb(
      radiated.uncertaintyDb,
      conducted.uncertaintyDb,
      edgeUncertaintyDb,
      radiated.selectivityLossUncertaintyDb ?? 0,
    ),
  };
}

function bothMethods(throughput: ThroughputAnalysis, stepped: SteppedAnalysis): BothMethods {
  return {
    throughputTisDbm: throughput.tisDbm!,
    steppedTisDbm: stepped.tisDbm!,
    discrepancyDb: stepped.tisDbm! - throughput.tisDbm!,
    uncertaintyDb: combinedDb(...[throughput, stepped].map((each) => relativeDb(each, each.uncertaintyDb))),
  };
}
