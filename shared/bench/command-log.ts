/** One command to an instrument, and what came of it. */
export interface CommandLogEntry {
  /** When it was sent, in ISO 8601. */
  at: string;
  instrument: string;
  command: string;
  /** Null where the command has no reply, or failed. */
  reply: string | null;
  error: string | null;
  ms: number;
}

const MAX_LOGGED_CHARACTERS = 200;

/** A reply as the log shows it. */
export function shortenReply(reply: string | Uint8Array): string {
  if (typeof reply !== 'string') return `(a block of ${reply.length} bytes)`;
  if (reply.length <= MAX_LOGGED_CHARACTERS) return reply;
  // Joined anew, because a slice would keep the whole reply in memory for as long as the log holds it.
  return `${[...reply.slice(0, MAX_LOGGED_CHARACTERS)].join('')}… (${reply.length} characters)`;
}
