import type { Cell } from '../model/cell';
import { antennasOf } from '../model/link';
import type { Bench } from './bench';
import type { Conditions } from './conditions';
import type { TesterSettings, TesterTraits } from './tester-configs';

/** An offset this large was set to make up for data that went out at full power on each port. */
const MAKES_UP_DB = 1.5;

const hasTwoPorts = ({ antennas }: Pick<Cell, 'antennas'>) => antennasOf(antennas).tx === 2;

/** Such a bench is right only while it is driven as version 0.1.0 drove it, so it is, until it states `twoPortPaDb`. */
export const keepsOldDrive = ({ twoPortPaDb, twoPortOffsetDb }: TesterSettings): boolean =>
  twoPortPaDb === undefined && twoPortOffsetDb >= MAKES_UP_DB;

/** P_A with two ports: the data's power on each, against its reference signal's. At -3 dB, both add up to one port's. */
export const twoPortPaDbOf = (config: TesterSettings): 0 | -3 => config.twoPortPaDb ?? (keepsOldDrive(config) ? 0 : -3);

interface Measured extends Pick<Cell, 'antennas'> {
  conditions: Pick<Conditions, 'twoPortPaDb'>;
  identities?: Record<string, string>;
}

/** Version 0.1.0's virtual testers added no power for a second port, so what it measured on them is right. */
const wasVirtual = ({ identities }: Measured, bench: Bench) =>
  Boolean(bench.virtual) || Boolean(identities?.Tester?.startsWith('Stirbench Virtual'));

/** For a result that version 0.1.0 measured with two ports, with nothing to make up for the second. */
export function twoPortNotice(result: Measured, bench: Bench, { oldTwoPortNotice }: TesterTraits): string | null {
  const isOld = hasTwoPorts(result) && (result.conditions.twoPortPaDb ?? null) === null;
  const isAffected = isOld && bench.baseStation.twoPortOffsetDb < MAKES_UP_DB && !wasVirtual(result, bench);
  return (isAffected && oldTwoPortNotice) || null;
}

/** Whether a half-measured step would go on at another power than it began with, and so must start again. */
export function mixesTwoPortPower(open: Measured, bench: Bench): boolean {
  const before = open.conditions.twoPortPaDb ?? null;
  if (!hasTwoPorts(open) || (before === null && wasVirtual(open, bench))) return false;
  return (before ?? 0) !== twoPortPaDbOf(bench.baseStation);
}

/** Before a run: what is in doubt about this bench's power on two ports. */
export function twoPortWarning(
  steps: readonly Pick<Cell, 'antennas'>[],
  { baseStation }: Bench,
  tester: TesterTraits,
): string | null {
  const { twoPortOffsetDb, twoPortPaDb } = baseStation;
  if (!steps.some(hasTwoPorts)) return null;
  if (keepsOldDrive(baseStation))
    return `This bench adds ${twoPortOffsetDb} dB for two ports (twoPortOffsetDb), so the tester's two-port power is left as in version 0.1.0, and the offset still holds. To use 3GPP's power, set twoPortPaDb to -3 and twoPortOffsetDb to 0, and run the self-check by cable. To keep full power on each port, set twoPortPaDb to 0.`;
  if (twoPortPaDb === 0 && twoPortOffsetDb < MAKES_UP_DB)
    return `With twoPortPaDb at 0, two ports send twice the power, and twoPortOffsetDb is ${twoPortOffsetDb}: results with two ports may read 3 dB too good.`;
  if (twoPortPaDb === -3 && twoPortOffsetDb >= MAKES_UP_DB && tester.hasLevelPerPort)
    return `With twoPortPaDb at -3, two ports send the power of one, yet twoPortOffsetDb is ${twoPortOffsetDb}: results with two ports may read that much too poor.`;
  return null;
}
