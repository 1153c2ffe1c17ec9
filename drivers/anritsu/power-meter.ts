import { resourceBlocks } from '../../shared/lte/bandwidth';
import type { Carrier, Uplink } from '../roles';
import { PowerRanging, type Capture } from '../roles/power-ranging';
import type { Session } from '../transport/session';
import { uplinkCommands } from './commands';

/** A reading of one subframe takes about this many, with its commands. */
const SUBFRAMES_PER_READING = 10;

/** The input's headroom is not known, so the fading's peaks are left none of it. */
const ROOM_DB = 10;

const INPUT_LEVELS_DBM = [-60, 35] as const;

/** 3 is taken to be a level under the range, and 5 is a reference signal that was not found. */
const TOO_WEAK = [3, 5];

export function powerPreset({ bandwidthMhz }: Carrier, { blocks }: Uplink): string {
  return `TESTPRM TX_MAXPWR_Q_${blocks === 1 ? '1' : blocks === resourceBlocks(bandwidthMhz) ? 'F' : 'P'}`;
}

/** To follow the preset. Its own average is not used, since that may be taken in dB. */
export const meterCommands = (uplink: Uplink): string[] => [
  ...uplinkCommands(uplink),
  ...['TPCPAT ALL3', 'ALLMEASITEMS_OFF', 'PWR_MEAS ON', 'PWR_AVG 1'],
];

/** Reads the device's power a subframe at a time, on a tester that is set up for it. */
export class PowerMeter {
  private readonly ranging: PowerRanging;

  constructor(
    private readonly session: Session,
    tester: { set(command: string): Promise<void>; checkCall(): Promise<void> },
    expectedDbm: number,
  ) {
    const setRange = (rangeDbm: number) => tester.set(`ILVL ${rangeDbm.toFixed(1)}`);
    this.ranging = new PowerRanging(
      { label: session.label, roomDb: ROOM_DB, limitsDbm: INPUT_LEVELS_DBM, setRange, checkCall: tester.checkCall },
      expectedDbm,
    );
  }

  read(subframes: number, signal: AbortSignal): Promise<number[]> {
    return this.ranging.take(Math.ceil(subframes / SUBFRAMES_PER_READING), () => this.capture(), signal);
  }

  private async capture(): Promise<Capture> {
    const { session } = this;
    await session.write('SWP');
    await session.query('*OPC?');
    const code = await session.queryCount('MSTAT?');
    const status = `status ${code}`;
    if (code === 0) return { fit: 'ranged', powersDbm: [await session.queryNumber('POWER? AVG')], status };
    // The table of statuses is not known. Any other may be a clipped peak, and a higher range does no harm.
    return { fit: TOO_WEAK.includes(code) ? 'underdriven' : 'overdriven', powersDbm: [null], status };
  }
}
