import { orElse } from './call';
import type { Session } from '../transport/session';

/** Cross-checks that a tester may not know. Each costs one timeout at most, and never ends a run. */
export class OptionalQueries {
  private readonly unanswered = new Set<string>();

  constructor(private readonly session: Session) {}

  async ask(query: string): Promise<string | null> {
    if (this.unanswered.has(query)) return null;
    const reply = await orElse<string | null>(this.session.query(query), null);
    if (reply === null) {
      // Its error would be laid to the next command.
      await this.session.write('*CLS');
      this.unanswered.add(query);
    }
    return reply;
  }
}
