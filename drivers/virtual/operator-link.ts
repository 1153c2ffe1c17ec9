import type { Arrangement } from '../../shared/arrangement';
import { Refused } from '../roles';
import type { Dialect, Session } from '../transport/session';

export const OPERATOR_DIALECT: Dialect = { identityQuery: '*IDN?', identity: /Virtual chamber/ };

/** Does to a virtual chamber what a technician does to a real one by hand. */
export class OperatorLink {
  constructor(private readonly session: Session) {}

  async arrange({ loading }: Arrangement): Promise<void> {
    if (!/^\w+$/.test(loading) || (await this.session.query(`LOADING ${loading}`)) !== 'OK') {
      throw new Refused(`The virtual chamber has no loading called "${loading}".`);
    }
  }
}
