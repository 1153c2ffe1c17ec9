import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openWithVisaTs } from '../../../drivers/transport/visa-ts';
import { parseResource } from '../../../shared/resource';
import { has } from '../../support/needs';
import { box, everyByte, sessionOn } from './box';

function chooseVisaLibrary() {
  const folder = mkdtempSync(join(tmpdir(), 'visa-'));
  vi.stubEnv('STIRBENCH_VISA_LIBRARY', join(folder, 'visa.so'));
  onTestFinished(() => (vi.unstubAllEnvs(), rmSync(folder, { recursive: true })));
  return join(folder, 'visa.so');
}

test.skipIf(!has.compiler)('GPIB goes through a VISA library, whose reads leave the main thread free', async () => {
  const source = fileURLToPath(new URL('fake-visa.c', import.meta.url));
  execFileSync('cc', ['-shared', '-fPIC', '-o', chooseVisaLibrary(), source]);
  await expect(sessionOn('GPIB0::6::INSTR').identify()).rejects.toThrow(/no such interface or instrument/);
  const session = sessionOn('GPIB::5');
  expect(await session.queryBlock('BLOCK?')).toEqual(everyByte(30_000));
  setTimeout(() => session.cancel(), 50);
  await expect(session.query('SILENT?')).rejects.toThrow(/cancelled/);
  expect(await session.query('MANAGERS?')).toBe('1');
});

test('a missing VISA library is explained', async () => {
  chooseVisaLibrary();
  await expect(sessionOn('GPIB0::5::INSTR').identify()).rejects.toThrow(/NI, Keysight or R&S/);
});

test('a missing visa-ts is explained', async () => {
  const load = () => Promise.reject(new Error("Cannot find package 'visa-ts'"));
  const session = sessionOn((signal) => openWithVisaTs(parseResource('ASRL1::INSTR'), signal, load));
  await expect(session.identify()).rejects.toThrow(/is not installed.*npm install --save-prod visa-ts/);
});

/** A stand-in whose instrument sends in small pieces, and answers SLOW? only once it has been reopened. */
function fakeVisaTs() {
  const unread = [];
  const ok = (value) => ({ ok: true, value });
  const openResource = vi.fn(async () => {
    let isOpen = true;
    return ok({
      async writeRaw(bytes) {
        const reply = await box(String(bytes).trim());
        if (String(bytes).startsWith('*') && openResource.mock.calls.length > 1) unread.push(...Buffer.from('late\n'));
        if (reply) unread.push(...Buffer.from(`${reply}\n`, 'latin1'));
        return ok(bytes.length);
      },
      async readRaw() {
        while (isOpen && unread.length === 0) await sleep(2);
        return isOpen ? ok(Buffer.from(unread.splice(0, 7))) : { ok: false, error: new Error('closed') };
      },
      clear: async () => ok(),
      close: async () => ok((isOpen = false)),
    });
  });
  return { openResource, load: async () => ({ createResourceManager: () => ({ openResource }) }) };
}

test.each([
  ['ASRL3::115200::INSTR', 'ASRLCOM3::INSTR', { transport: { baudRate: 115200 } }],
  ['USB::2733::0x57::A1::0::INSTR', 'USB0::0x0aad::0x0057::A1::INSTR', {}],
])('%s goes through visa-ts, and a late reply is dropped', async (text, name, options) => {
  const { openResource, load } = fakeVisaTs();
  const session = sessionOn((signal) => openWithVisaTs(parseResource(text), signal, load));
  expect(await session.queryBlock('BLOCK? 300')).toEqual(everyByte(300));
  expect(openResource).toHaveBeenCalledWith(name, expect.objectContaining(options));
  await expect(session.query('SLOW?', 50 - 20_000)).rejects.toThrow(/no answer/);
  expect(await session.query('ECHO? next')).toBe('next');
});
