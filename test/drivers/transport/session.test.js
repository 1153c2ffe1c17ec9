import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { Session } from '../../../drivers/transport/session';
import { openSocket } from '../../../drivers/transport/socket';
import { serveLines } from '../../../drivers/virtual/line-server';

async function sessionTo(answer, timeoutMs = 2000) {
  const server = await serveLines(async (line) => (line === '*IDN?' ? 'Maker,Model' : answer(line)));
  const open = (signal) => openSocket('127.0.0.1', server.port, signal);
  const session = new Session({ label: 'The box', identityQuery: '*IDN?', identity: /Maker/, open, timeoutMs });
  onTestFinished(() => session.close().then(server.close));
  return session;
}

test('questions asked together each get their own answer', async () => {
  const session = await sessionTo((line) => sleep(line === 'A?' ? 30 : 0, `to ${line}`));
  expect(await Promise.all(['A?', 'B?', 'C?'].map((line) => session.query(line)))).toEqual(['to A?', 'to B?', 'to C?']);
});

test('a late reply is not taken for the next one, even from an instrument that keeps it across connections', async () => {
  const unread = [];
  const transport = {
    isStream: true,
    write: async (bytes) =>
      void { 'SLOW?\n': () => {}, '*IDN?\n': () => unread.push('Maker\n'), 'NEXT?\n': () => unread.push('2\n') }[
        bytes
      ](),
    async read(signal) {
      while (unread.length === 0) await sleep(2, null, { signal });
      return { bytes: Buffer.from(unread.shift()), end: false };
    },
    close: async () => void unread.push('1\n'),
  };
  const session = new Session({
    label: 'The box',
    identityQuery: '*IDN?',
    identity: /Maker/,
    open: async () => transport,
    timeoutMs: 300,
  });
  await expect(session.query('SLOW?')).rejects.toThrow('no answer within 300 ms');
  expect(await session.query('NEXT?')).toBe('2');
});

test.each(['NAV', 'INV', '9.91E37', '12abc', '0x10'])('%s is no number', async (reply) => {
  await expect((await sessionTo(() => reply)).queryNumber('X?')).rejects.toThrow(reply);
});

test('a command in progress can be cancelled', async () => {
  const session = await sessionTo((line) => (line === 'HANG?' ? (session.cancel(), null) : 'ok'), 60_000);
  await expect(session.query('HANG?')).rejects.toThrow('cancelled');
  expect(await session.query('X?')).toBe('ok');
});

test('an endless reply is cut off', async () => {
  await expect((await sessionTo(() => 'x'.repeat(17e6), 60_000)).query('X?')).rejects.toThrow('longer than 16 MB');
});

test('text with a line break is never sent', async () => {
  await expect((await sessionTo(() => 'ok')).write('NAME a\n*RST')).rejects.toThrow('cannot be sent');
});
