import { clamp, roundTo } from '../../shared/base/units';
import { Refused } from '.';

/** An axis's soft limits, which may be negative and more than a turn apart. */
export interface Travel {
  minDeg: number;
  maxDeg: number;
}

/** At most one turn of an axis's travel. */
export interface Reach {
  fromDeg: number;
  widthDeg: number;
}

export const WHOLE_TURN: Travel = { minDeg: 0, maxDeg: 360 };

/** In less than this, one place cannot be told from the next. */
const LEAST_TRAVEL_DEG = 10;

/** Rounded inwards to the tenths in which targets are sent. */
export function travelBetween(name: string, minDeg: number, maxDeg: number): Travel {
  if (maxDeg - minDeg < LEAST_TRAVEL_DEG)
    throw new Refused(
      `${name} has its limits at ${minDeg}° and ${maxDeg}°, which leaves no room to stir. Widen them at the controller.`,
    );
  return { minDeg: Math.ceil(roundTo(10 * minDeg, 6)) / 10, maxDeg: Math.floor(roundTo(10 * maxDeg, 6)) / 10 };
}

/** As near to 0 to 360° as the limits allow. */
export function reachOf({ minDeg, maxDeg }: Travel = WHOLE_TURN): Reach {
  const widthDeg = Math.min(360, roundTo(maxDeg - minDeg, 1));
  return { fromDeg: roundTo(clamp(0, minDeg, maxDeg - widthDeg), 1), widthDeg };
}

/** The target, or the same direction a turn away, whichever the axis may go to. */
export function withinTravel(name: string, targetDeg: number, { minDeg, maxDeg }: Travel): number {
  const found = [0, -360, 360]
    .map((turnDeg) => roundTo(targetDeg + turnDeg, 1))
    .find((deg) => deg >= minDeg && deg <= maxDeg);
  if (found === undefined)
    throw new Refused(`${name} cannot go to ${targetDeg}°: its limits are ${minDeg}° and ${maxDeg}°.`);
  return found;
}
