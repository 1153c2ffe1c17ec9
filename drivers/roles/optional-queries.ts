import { orElse } from './call';
import type { Session } from '../transport/session';

const GLANCE_MS = 1500;

/** Cross-checks that a tester may not know. Each costs one timeout at most, and never ends a run. */
export class OptionalQueries {
  private readonly unanswered = new Set<string>();

  constructor(
    private readonly session: Session,
    private readonly timeoutMs: number,
  ) {}

  async ask(query: string, extraMs = 0): Promise<string | null> {
    if (this.unanswered.has(query)) return null;
    const reply = await orElse<string | null>(this.session.query(query, extraMs), null);
    if (reply === null) {
      // Its error would be laid to the next command.
      await this.session.write('*CLS');
      this.unanswered.add(query);
    }
    return reply;
  }

  /** For what is only good to know: a short wait, and null even if the tester has gone. */
  glance(query: string): Promise<string | null> {
    return orElse(this.ask(query, Math.min(0, GLANCE_MS - this.timeoutMs)), null);
  }
}
