import { InstrumentError } from '../../shared/base/errors';
import type { RfSwitch } from '../roles';
import type { Session } from '../transport/session';
import type { Settings } from './settings';

/** A box of switches, wired as a tree to the chamber's fixed antennas. */
export class Driver implements RfSwitch {
  readonly name = 'Antenna switch';
  readonly antennaCount: number;

  constructor(
    private readonly session: Session,
    private readonly config: Settings,
  ) {
    this.antennaCount = config.antennas.length;
  }

  identify(): Promise<string> {
    return this.session.identify();
  }

  async select(antenna: number): Promise<void> {
    const states = [...this.config.antennas[antenna]!].map(Number);
    // What the box answers to a set command is not documented, so the result is read back instead.
    for (const [index, state] of states.entries()) await this.session.query(`SET${'ABCDEFGH'[index]}=${state}`);
    const mask = await this.session.queryCount('SWPORT?');
    if (states.some((state, index) => ((mask >> index) & 1) !== state)) {
      throw new InstrumentError(`${this.session.label} did not switch to antenna ${antenna + 1}.`);
    }
  }
}
