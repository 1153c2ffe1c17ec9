import { antennasOf } from '../link';
import { summariseModel } from '../summary';
import { TABLE_1, TABLE_1_NFDS } from './tables';

/** The paper's Table 1 beside the exact values. */
export function recomputeTable1() {
  return (['1x1', '2x2'] as const).flatMap((antennas) =>
    TABLE_1_NFDS.map((nfd, index) => {
      const { arrayDb, mimoDb, frequencyDb, totalDb, podAtTisPercent } = TABLE_1[antennas];
      const { diversityGain, podAtTis } = summariseModel({ ...antennasOf(antennas), nfd });
      const printed = {
        arrayDb,
        mimoDb,
        frequencyDb: frequencyDb[index]!,
        totalDb: totalDb[index]!,
        podAtTisPercent: podAtTisPercent[index] ?? null,
      };
      // The printed parts then do not add up to the printed total.
      const isMisprint = Math.abs(arrayDb + mimoDb + printed.frequencyDb - printed.totalDb) > 0.15;
      return { antennas, nfd, printed, computed: { ...diversityGain, podAtTisPercent: 100 * podAtTis }, isMisprint };
    }),
  );
}
