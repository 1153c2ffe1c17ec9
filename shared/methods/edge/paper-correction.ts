import { softThresholdDb } from './soft-threshold';
import { mean, rms } from '../../math/stats';
import { antennasOf } from '../../model/link';
import { podModel } from '../../model/pod';
import { MEASURED_SET_UPS, TABLE_4, type MeasuredSetUp } from '../../model/paper/tables';

/** Straight lines through the printed levels. At 20 MHz the printed edge would begin above its own 50 %, so it begins there. */
function conductedCurve({ bandwidthMhz }: MeasuredSetUp) {
  const { levelsDbm, transitionDb } = TABLE_4[bandwidthMhz];
  const footDbm = Math.min(levelsDbm[0], levelsDbm[2] - transitionDb);
  return [footDbm, ...levelsDbm].map((levelDbm, index) => ({
    levelDbm,
    pod: [0.01, 0.5, 0.9, 0.99][index]!,
    subframes: 0,
  }));
}

/** The soft-threshold correction on the paper's 18 measured pairs, from its Table 4 alone. */
export function correctPaperPairs() {
  const discrepanciesDb = MEASURED_SET_UPS.map((setUp) => {
    const model = podModel({ ...antennasOf(setUp.antennas), nfd: setUp.nfd });
    return setUp.steppedTisDbm - setUp.throughputTisDbm - softThresholdDb(conductedCurve(setUp), model, 0.01)!;
  });
  const worstDb = Math.max(...discrepanciesDb.map(Math.abs));
  return { discrepanciesDb, rmsDiscrepancyDb: rms(discrepanciesDb), meanDb: mean(discrepanciesDb), worstDb };
}
