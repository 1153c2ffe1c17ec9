import { onTestFinished } from 'vitest';
import { transportFor } from '../../../drivers/transport/open';
import { Session } from '../../../drivers/transport/session';
import { serveOver } from '../../../drivers/virtual/serve-over';

/** Every byte value in turn, so line ends and escapes too. */
export const everyByte = (count) => Buffer.from(Array.from({ length: count }, (_, index) => index % 256));

export const blockOf = (bytes) => `#${String(bytes.length).length}${bytes.length}${bytes.toString('latin1')}`;

export async function box(line) {
  const [command, argument] = line.split(' ');
  if (command === '*IDN?') return 'Maker,Model';
  if (command === 'ECHO?') return argument;
  return command === 'BLOCK?' ? blockOf(everyByte(Number(argument))) : null;
}

export async function serve(transport, answer = box, options = {}) {
  const server = await serveOver(transport, answer, options);
  onTestFinished(server.close);
  return server;
}

/** `target` is a resource string, or a function that opens a transport. */
export function sessionOn(target, options = {}) {
  const open = typeof target === 'string' ? transportFor(target) : target;
  const session = new Session({
    label: 'The box',
    identityQuery: '*IDN?',
    identity: /Maker/,
    open,
    timeoutMs: 20_000,
    ...options,
  });
  onTestFinished(() => session.close());
  return session;
}
