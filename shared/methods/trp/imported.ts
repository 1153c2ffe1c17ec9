import { InputError } from '../../base/errors';
import { formatCount, formatDb, formatDbm } from '../../base/format';
import { DB_PER_NEPER, dbToLinear, linearToDb } from '../../base/units';
import { inNaturalOrder } from '../../base/natural-order';
import type { ImportedPowers, PowerSample } from '../../formats/power/power-samples';
import { coverageFactor, longRunVariance } from '../../math/correlated';
import { groupBy, range, standardDeviation } from '../../math/stats';
import { budgetOf, flooredAt, totalDb } from '../common/budget';
import type { FileGoals } from '../common/method';
import { readPower } from './power';
import { analyseTrp, type TrpAnalysis } from './reading';

/** Fewer show no spread to go by. */
const FEWEST_STRETCHES = 6;
const MOST_STRETCHES = 2000;

/** Of the mean. Stirring gives about 1 on a narrow uplink, and over 0.2 on the widest. */
const STILL_SPREAD = 0.05;

const atDeviceDbm = ({ receivedDbm, lossDb }: PowerSample) => receivedDbm + (lossDb ?? 0);

function isSorted(samples: readonly PowerSample[]): boolean {
  const steps = samples.slice(1).map(({ receivedDbm }, index) => receivedDbm - samples[index]!.receivedDbm);
  return steps.every((step) => step >= 0) || steps.every((step) => step <= 0);
}

/** Samples at one stirrer position may share their fade, so they count as one. Null where the order tells nothing. */
function unitsOf(samples: readonly PowerSample[]): readonly (PowerSample | PowerSample[])[] | null {
  if (samples.every(({ position }, at) => at === 0 || Number(position) > Number(samples[at - 1]!.position)))
    return samples;
  const positions = [...groupBy(samples, ({ position }) => position ?? '')];
  if (positions.length < FEWEST_STRETCHES) return isSorted(samples) ? null : samples;
  return positions.sort(([a], [b]) => Number(a) - Number(b) || inNaturalOrder(a, b)).map(([, each]) => each);
}

function stretchesOf(samples: readonly PowerSample[]): number[][] | null {
  const units = unitsOf(samples);
  if (!units) return null;
  const together = Math.ceil(units.length / MOST_STRETCHES);
  return range(Math.ceil(units.length / together)).map((index) =>
    units
      .slice(index * together, (index + 1) * together)
      .flat()
      .map(atDeviceDbm),
  );
}

/** A trend along the rows counts as correlation, and so widens this. */
function correlatedDb(stretchesDbm: number[][]): number {
  const { residuals } = readPower(stretchesDbm);
  const { variance, degreesOfFreedom } = longRunVariance(residuals, 1);
  return DB_PER_NEPER * coverageFactor(degreesOfFreedom) * Math.sqrt(variance / residuals.length);
}

/** A fading power's peaks are sparse, so its highest value comes far more often than the next only at a ceiling. */
function clippingWarning(samples: readonly PowerSample[]): string | false {
  const highestUnder = (ceilingDbm: number) =>
    samples.reduce((top, { receivedDbm }) => (receivedDbm < ceilingDbm ? Math.max(top, receivedDbm) : top), -Infinity);
  const countAt = (levelDbm: number) => samples.filter(({ receivedDbm }) => receivedDbm === levelDbm).length;
  const topDbm = highestUnder(Infinity);
  const stuck = countAt(topDbm);
  return (
    stuck >= Math.max(4, 0.002 * samples.length, 2 * (countAt(highestUnder(topDbm)) || Infinity)) &&
    `${formatCount(stuck, 'sample')} are stuck at the highest value, ${formatDbm(topDbm)}. The receiver seems to have clipped the peaks, so the mean reads low, and the ± does not cover that.`
  );
}

/** A file has no timing that can be trusted, so nothing is said of a drift, and there is no plot against time. */
export function importedTrp({ samples, rowsLeftOut }: ImportedPowers, goals: FileGoals): TrpAnalysis {
  const count = samples.length;
  if (count < FEWEST_STRETCHES)
    throw new InputError(
      `The file holds only ${formatCount(count, 'valid sample')}. A mean with its ± needs ${FEWEST_STRETCHES}, and ±0.3 dB about 800.`,
    );
  const levelsDbm = samples.map(atDeviceDbm);
  const whole = analyseTrp({ stretchesDbm: [levelsDbm], seconds: [0], independentPositions: null });
  const spread = standardDeviation(levelsDbm.map((dbm) => dbToLinear(dbm - whole.trpDbm!)));
  const independentDb = (n: number) => (DB_PER_NEPER * coverageFactor(Math.max(1, n - 1)) * spread) / Math.sqrt(n);
  const stretchesDbm = stretchesOf(samples);
  const isStill = spread < STILL_SPREAD;
  const seenDb = Math.max(independentDb(count), stretchesDbm ? correlatedDb(stretchesDbm) : 0);
  const { independentPositions } = goals;
  const budget = budgetOf(
    flooredAt(isStill ? null : seenDb, independentPositions ? independentDb(independentPositions) : 0),
  );
  const warnings = [
    rowsLeftOut > 0 &&
      `If the rows left out were fades too deep to measure, the true mean is up to ${formatDb(linearToDb(1 + rowsLeftOut / count))} lower. If they were overloads, it is higher, perhaps by much more.`,
    samples[0]!.lossDb === null &&
      "No path loss is given, so this is the mean received power, and not the device's TRP. Give the uplink's path loss (--path-loss), or 0 if the samples already allow for it.",
    clippingWarning(samples),
    isStill && 'The samples do not fade, so this is no TRP of a stirred chamber. Check the column, and the stirrers.',
    !stretchesDbm &&
      !isStill &&
      !independentPositions &&
      'The samples are sorted by size, which hides how they correlate. The ± takes them all as independent, and is too narrow if they are not: give the number of independent positions (--positions).',
  ].filter((warning) => warning !== false);
  return { ...whole, uncertaintyDb: totalDb(budget), budget, isStill, powerTrace: [], warnings };
}
