import type { AntennaSwitchConfig } from '../../shared/bench/instrument-configs';
import { InstrumentError } from '../../shared/base/errors';
import type { RfSwitch } from '../roles';
import type { Dialect, Session } from '../transport/session';

export const SPDT_DIALECT: Dialect = { identityQuery: 'MN?', identity: /MN=|RC-|SPDT/i };

/** A Mini-Circuits RC-SPDT box, its switches wired as a tree to the chamber's fixed antennas. */
export class SpdtSwitch implements RfSwitch {
  readonly name = 'Antenna switch';
  readonly antennaCount: number;

  constructor(
    private readonly session: Session,
    private readonly config: AntennaSwitchConfig,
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
