import { expect, onTestFinished, test } from 'vitest';
import { openVxi11 } from '../../../drivers/transport/vxi11';
import { servePrologix } from '../../../drivers/virtual/prologix-server';
import { servePortmapper } from '../../../drivers/virtual/vxi11-server';
import { parseResource } from '../../../shared/bench/resource';
import { box, serve, sessionOn } from './box';

test('a VXI-11 gateway is found through its portmapper', async () => {
  const portmapper = await servePortmapper((await serve('vxi11')).port);
  onTestFinished(portmapper.close);
  const resource = parseResource('TCPIP0::127.0.0.1::gpib0,7::INSTR');
  expect(await sessionOn((signal) => openVxi11(resource, signal, portmapper.port)).identify()).toBe('Maker,Model');
});

test.each([
  ['vxi11', /no device of that name/],
  ['hislip', /No such device/],
])('%s says that a device name is wrong', async (transport, cause) => {
  const { resource } = await serve(transport);
  await expect(sessionOn(resource.replace(/(inst|hislip)0/, '$1' + '7')).identify()).rejects.toThrow(cause);
});

test('instruments share a Prologix adapter, and one that is slow or fails does not hold up another', async () => {
  let finish;
  const finished = new Promise((resolve) => (finish = resolve));
  const adapter = await servePrologix({ 1: (line) => (line === 'SLOW?' ? finished : box(line)), 2: box });
  onTestFinished(adapter.close);
  const [slow, quick, absent] = [1, 2, 3].map((address) =>
    sessionOn(
      `PRLGX-TCPIP0::127.0.0.1::${adapter.port}::gpib0,${address}::INSTR`,
      address === 3 ? { timeoutMs: 300 } : {},
    ),
  );
  await slow.identify();
  const waiting = slow.query('SLOW?');
  await expect(absent.identify()).rejects.toThrow(/no answer/);
  expect(await quick.query('ECHO? quick')).toBe('quick');
  finish('slow');
  expect(await Promise.all([waiting, quick.query('ECHO? again')])).toEqual(['slow', 'again']);
  await slow.close();
  expect(await quick.query('ECHO? alone')).toBe('alone');
});
