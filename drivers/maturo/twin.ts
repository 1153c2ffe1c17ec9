import type { VirtualChamber } from '../virtual/chamber';
import { VIRTUAL_MAKER, type VirtualInstrument } from '../virtual/instrument';

/** Assumed. It is real time, since that is what a driver's pause counts. */
const DEAF_MS = 50;

/** A Maturo NCD with the chamber's axes as 1, 2 and 3. It loses a command that follows an unanswered one too soon. */
export function twin({ axes }: VirtualChamber, nowMs = () => performance.now()): VirtualInstrument {
  let axis = axes[0]!;
  let deafUntilMs = -Infinity;

  function carryOut(command: string): string | null {
    if (command === '*IDN?') return `${VIRTUAL_MAKER},Maturo NCD`;
    if (command === 'BU') return axis.isBusyWhenAsked() ? '1' : '0';
    if (command === 'CP') return axis.signedDeg().toFixed(0);
    if (command === 'RP') return axis.signedDeg().toFixed(2);
    if (command === 'CL') return axis.limits.minDeg.toFixed(2);
    if (command === 'WL') return axis.limits.maxDeg.toFixed(2);
    const [, number, action] = /^LD (-?\d+(?:\.\d+)?) (DV|DG NP GO)$/.exec(command) ?? [];
    if (command === 'ST') axis.stop();
    else if (!action) return 'E - S';
    else if (action === 'DV') {
      const chosen = axes[Number(number) - 1];
      if (!chosen) return 'E - D';
      axis = chosen;
    } else if (axis.reaches(Number(number))) axis.seek(Number(number));
    else return 'E - V';
    return null;
  }

  return {
    respond(command) {
      if (nowMs() < deafUntilMs) return null;
      const reply = carryOut(command);
      if (reply === null) deafUntilMs = nowMs() + DEAF_MS;
      return reply;
    },
  };
}
