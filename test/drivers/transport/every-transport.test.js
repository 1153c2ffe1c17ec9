import { describe, expect, onTestFinished, test } from 'vitest';
import { listenOnLoopback } from '../../../drivers/virtual/line-server';
import { SERVED_TRANSPORTS } from '../../../drivers/virtual/serve-over';
import { blockOf, box, everyByte, serve, sessionOn } from './box';

describe.each(SERVED_TRANSPORTS)('%s', (transport) => {
  test('carries long commands, signs, and blocks of every byte', async () => {
    const session = sessionOn((await serve(transport)).resource);
    const long = '++1E+9'.repeat(500);
    await session.write('SET 1');
    expect(await session.query(`ECHO? ${long}`)).toBe(long);
    for (const count of [0, 11, 1_200_000])
      expect((await session.queryBlock(`BLOCK? ${count}`)).equals(everyByte(count))).toBe(true);
    expect(await session.query('ECHO? after')).toBe('after');
  });

  test('waits for a reply that takes longer than one read', async () => {
    const slow = (line) => (line === 'SLOW?' ? new Promise((resolve) => setTimeout(resolve, 1200, '1')) : box(line));
    expect(await sessionOn((await serve(transport, slow)).resource).query('SLOW?')).toBe('1');
  });

  test.each([
    ['is cancelled', /cancelled/, 0],
    ['times out', /no answer within 100 ms/, 100 - 20_000],
  ])('recovers when a query %s and its reply comes late', async (_, cause, extraMs) => {
    let replyLate;
    const { resource } = await serve(transport, (line) => {
      if (line !== 'SLOW?') return (replyLate?.('late'), box(line));
      if (extraMs === 0) session.cancel();
      return new Promise((resolve) => (replyLate = resolve));
    });
    const session = sessionOn(resource);
    await expect(session.query('SLOW?', extraMs)).rejects.toThrow(cause);
    expect(await session.query('ECHO? next')).toBe('next');
  });

  test('refuses what is too long or is no block, and goes on', async () => {
    const { resource } = await serve(transport, async (line) =>
      line === 'FLOOD?' ? 'x'.repeat(16_100_000) : box(line),
    );
    const session = sessionOn(resource);
    await expect(session.query('FLOOD?')).rejects.toThrow(/longer than 16 MB/);
    await expect(session.queryBlock('ECHO? #9999999999')).rejects.toThrow(/longer than 16 MB/);
    await expect(session.queryBlock('ECHO? 1,2')).rejects.toThrow(/"1,2" is not a binary block/);
    expect(await session.query('ECHO? next')).toBe('next');
  });

  test('gives up on a port that is closed, and on one that stays silent', async () => {
    const { resource, port, close } = await serve(transport);
    await close();
    await expect(sessionOn(resource).identify()).rejects.toThrow(/refused/);
    const silent = await listenOnLoopback(() => new Promise(() => {}), port);
    onTestFinished(silent.close);
    await expect(sessionOn(resource, { timeoutMs: 100 }).identify()).rejects.toThrow(/no answer within 100 ms/);
  });
});

test('a block may arrive byte by byte and lack its terminator', async () => {
  const unread = [];
  const transport = {
    isStream: true,
    write: async (bytes) =>
      void unread.push(...Buffer.from(bytes.includes('IDN') ? 'Maker\r\n' : blockOf(everyByte(14)), 'latin1')),
    read: async () => ({ bytes: Buffer.of(unread.shift() ?? expect.unreachable()), end: false }),
    close: async () => {},
  };
  const session = sessionOn(async () => transport);
  for (const command of ['A?', 'B?']) expect(await session.queryBlock(command)).toEqual(everyByte(14));
});

test('where the protocol marks the end, a block needs no length and a short one is noticed', async () => {
  const session = sessionOn((await serve('vxi11')).resource);
  expect(String(await session.queryBlock('ECHO? #0abc'))).toBe('abc');
  await expect(session.queryBlock('ECHO? #19abc')).rejects.toThrow(/5 bytes short/);
});

test('the log holds every command, with long replies shortened', async () => {
  const entries = [];
  const session = sessionOn((await serve('socket')).resource, { log: (entry) => entries.push(entry) });
  await session.write('SET 1');
  await session.query(`ECHO? ${'x'.repeat(900)}`);
  await session.queryBlock('BLOCK? 5');
  await session.queryBlock('ECHO? 1').catch(() => {});
  expect(entries).toMatchObject([
    { instrument: 'The box', command: '*IDN?', reply: 'Maker,Model', error: null },
    { command: 'SET 1', reply: null, error: null },
    { reply: `${'x'.repeat(200)}… (900 characters)` },
    { reply: '(a block of 5 bytes)' },
    { reply: null, error: '"1" is not a binary block' },
  ]);
});
