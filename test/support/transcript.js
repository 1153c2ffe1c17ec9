import { expect } from 'vitest';
import { Session } from '../../drivers/transport/session';

/** A session that expects exactly these lines. Each is `command` or `command -> reply`. `done` fails on any leftover. */
export function transcriptSession(dialect, lines) {
  const left = lines.map((line) => line.split(' -> '));
  const replies = [];
  const transport = {
    isStream: false,
    async write(bytes) {
      const [command, reply] = left.shift() ?? ['nothing more'];
      expect(bytes.toString()).toBe(command + (dialect.terminator ?? '\n'));
      if (reply !== undefined) replies.push(reply);
    },
    async read() {
      if (replies.length === 0) throw new Error('the transcript has no reply here');
      return { bytes: Buffer.from(`${replies.shift()}\n`, 'latin1'), end: true };
    },
    close: async () => {},
  };
  const session = new Session({ ...dialect, label: 'The instrument', open: async () => transport, timeoutMs: 1000 });
  return { session, done: () => expect([...left, ...replies]).toEqual([]) };
}

export const never = new AbortController().signal;
