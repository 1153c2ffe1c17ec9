import { range } from '../math/stats';
import { z } from '../base/validate';

/** The log odds of PoD at which a table holds its levels. */
export const TABLE_LOG_ODDS = range(37).map((index) => index / 2 - 8);

export const podOfLogOdds = (logOdds: number): number => 1 / (1 + Math.exp(-logOdds));

/** The real-receiver model of one set-up. It takes a worker to make, so it is stored with whatever was read by it. */
export const receiverTableSchema = z.object({
  mcs: z.int(),
  /** TIS over that of a receiver which heeds only the mean power, with the half-width of its 95 % interval. */
  selectivityLossDb: z.number(),
  selectivityLossUncertaintyDb: z.number().min(0),
  /** How far TIS is misread if the delay spread is not as stated. */
  modelDb: z.number().min(0),
  /** The average power at each of `TABLE_LOG_ODDS`. */
  overTisDb: z
    .array(z.number())
    .length(TABLE_LOG_ODDS.length)
    .refine((levelsDb) => levelsDb.every((each, index) => index === 0 || each > levelsDb[index - 1]!), 'it must rise'),
});
export type ReceiverTable = z.output<typeof receiverTableSchema>;

/** PoD against dB over TIS. Log odds follow a cubic between two levels, so that the slope has no kinks, and a line outside. */
export function tabulatedPod({ overTisDb: levelsDb }: ReceiverTable): (overTisDb: number) => number {
  const last = levelsDb.length - 1;
  const slopes = levelsDb.map((_, node) => {
    const [before, after] = [Math.max(0, node - 1), Math.min(last, node + 1)];
    return (TABLE_LOG_ODDS[after]! - TABLE_LOG_ODDS[before]!) / (levelsDb[after]! - levelsDb[before]!);
  });
  return (overTisDb) => {
    let node = 0;
    while (node < last && levelsDb[node + 1]! <= overTisDb) node++;
    const pastDb = overTisDb - levelsDb[node]!;
    if (pastDb <= 0 || node === last) return podOfLogOdds(TABLE_LOG_ODDS[node]! + pastDb * slopes[node]!);
    const widthDb = levelsDb[node + 1]! - levelsDb[node]!;
    const [share, rise] = [pastDb / widthDb, TABLE_LOG_ODDS[node + 1]! - TABLE_LOG_ODDS[node]!];
    const bend = (1 - share) * (slopes[node]! * widthDb - rise) - share * (slopes[node + 1]! * widthDb - rise);
    return podOfLogOdds(TABLE_LOG_ODDS[node]! + share * (rise + (1 - share) * bend));
  };
}
