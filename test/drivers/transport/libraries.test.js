import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openUsb } from '../../../drivers/transport/usb';
import { openWithVisaTs } from '../../../drivers/transport/visa-ts';
import { parseResource } from '../../../shared/bench/resource';
import { has } from '../../support/needs';
import { box, everyByte, sessionOn } from './box';

function chooseVisaLibrary() {
  const folder = mkdtempSync(join(tmpdir(), 'visa-'));
  vi.stubEnv('STIRBENCH_VISA_LIBRARY', join(folder, 'visa.so'));
  onTestFinished(() => (vi.unstubAllEnvs(), rmSync(folder, { recursive: true })));
  return join(folder, 'visa.so');
}

function compileVisaLibrary() {
  const source = fileURLToPath(new URL('fake-visa.c', import.meta.url));
  execFileSync('cc', ['-shared', '-fPIC', '-o', chooseVisaLibrary(), source]);
}

const USB = 'USB::2733::0x57::A1::0::INSTR';

function usbSession(text, platform, load = fakeVisaTs().load) {
  const otherwise = (resource, signal) => openWithVisaTs(resource, signal, load);
  return sessionOn((signal) => openUsb(parseResource(text), signal, platform, otherwise));
}

test.skipIf(!has.compiler)('USB prefers a VISA library, and a read there gets its whole time', async () => {
  compileVisaLibrary();
  const session = sessionOn(USB, { timeoutMs: 3000 });
  expect(await session.query('LONG?')).toBe('at last');
  expect(await session.queryBlock('BLOCK?')).toEqual(everyByte(30_000));
  const unknown = USB.replace('A1', 'B2');
  expect(await usbSession(unknown, 'linux').query('ECHO? visa-ts')).toBe('visa-ts');
  await expect(usbSession(unknown, 'win32').identify()).rejects.toThrow('no such interface or instrument');
});

test('without a VISA library, USB goes through visa-ts, except on Windows', async () => {
  chooseVisaLibrary();
  expect(await usbSession(USB, 'linux').identify()).toBe('Maker,Model');
  await expect(usbSession(USB, 'win32').identify()).rejects.toThrow('USB instruments need a VISA library');
  await expect(usbSession('USB::2733::0x57::INSTR', 'win32').identify()).rejects.toThrow('serial number');
});

test.each([USB, 'ASRL3::INSTR'])("%s waits for a reply that outlasts visa-ts's usual 2 s", async (text) => {
  const session = sessionOn((signal) => openWithVisaTs(parseResource(text), signal, fakeVisaTs().load));
  expect(await session.query('LONG?')).toBe('at last');
});

test.skipIf(!has.compiler)('GPIB goes through a VISA library, whose reads leave the main thread free', async () => {
  compileVisaLibrary();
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

/**
 * A stand-in whose instrument sends in small pieces, and answers SLOW? only once it has been reopened. LONG? takes 3 s
 * of its own time. As in visa-ts 1.0.0, the time limit is the one given on opening, whatever is assigned later.
 */
function fakeVisaTs() {
  const unread = [];
  const ok = (value) => ({ ok: true, value });
  const openResource = vi.fn(async (_name, { timeout = 2000 }) => {
    let isOpen = true;
    let busyMs = 0;
    return ok({
      timeout,
      async writeRaw(bytes) {
        busyMs = String(bytes).startsWith('LONG?') ? 3000 : 0;
        const reply = busyMs > 0 ? 'at last' : await box(String(bytes).trim());
        if (String(bytes).startsWith('*') && openResource.mock.calls.length > 1) unread.push(...Buffer.from('late\n'));
        if (reply) unread.push(...Buffer.from(`${reply}\n`, 'latin1'));
        return ok(bytes.length);
      },
      async readRaw() {
        busyMs -= timeout;
        if (busyMs > 0) return { ok: false, error: new Error(`Read timeout after ${timeout}ms`) };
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
