import { ownBlerOf } from '../methods';
import { combinedDb, relativeDb, type Analysis, type BothMethods } from '../methods/common/analysis';
import { levelAt, monotone } from '../methods/common/curve';
import { isConducted, type ConductedAnalysis } from '../methods/conducted/reading';
import { isStepped, type SteppedAnalysis } from '../methods/stepped/reading';
import { isThroughput, type ThroughputAnalysis } from '../methods/throughput/analysis';
import { withGainAt } from '../methods/throughput/gain';
import { arrayGainDb } from '../model/pod';
import { atBler } from './at-bler';

/** One antenna in flat fading: what diversity gain is measured from. */
export const isFlatReference = (analysis: Analysis): analysis is ThroughputAnalysis =>
  isThroughput(analysis) && analysis.tx * analysis.rx === 1 && analysis.nfd === 1;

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
  if (own.tisDbm === null) return own;
  const latest = <Wanted extends Analysis>(isWanted: (each: Analysis) => each is Wanted) =>
    [...others, own].findLast((each): each is Wanted => isWanted(each) && !each.problem);
  const [conducted, throughput, stepped] = [latest(isConducted), latest(isThroughput), latest(isStepped)];
  const related = {
    ...own,
    ...(conducted && efficiency(own, conducted)),
    ...(conducted && isThroughput(own) && bler !== null && atBler(own, [{ source: 'conducted', conducted }], bler)),
    ...(throughput && stepped && { bothMethods: bothMethods(throughput, stepped) }),
  };
  if (!isThroughput(related) || !flat || isFlatReference(own)) return related;
  const { levelsDbm, levelUncertaintiesDb } = flat;
  return withGainAt(
    { ...(related as Own & ThroughputAnalysis), flatLevels: { levelsDbm, levelUncertaintiesDb } },
    related.gainPod,
  );
}

/**
 * The shift from the curve of an ideal antenna on the same receiver (Hussain 2015, Fig. 12), which pays the selectivity
 * loss too. Each method has its own point of the edge.
 */
function efficiency(radiated: Analysis, conducted: ConductedAnalysis) {
  const ownBler = ownBlerOf(radiated);
  const edgeDbm = levelAt(monotone(conducted.points), 1 - (ownBler ?? 0.5));
  if (edgeDbm === null || !radiated.rx) return {};
  const edgeUncertaintyDb = ownBler ? relativeDb(conducted, conducted.levelUncertaintiesDb[99]) : 0;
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
