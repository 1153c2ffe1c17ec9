import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openVxi11 } from '../../../drivers/transport/vxi11';
import { servePortmapper } from '../../../drivers/virtual/vxi11-server';
import { parseResource } from '../../../shared/bench/resource';
import { has } from '../../support/needs';
import { box, everyByte, serve, sessionOn } from './box';
import { Capture } from './capture';

const run = async (command, ...args) => (await promisify(execFile)(command, args)).stdout.trim();

const PYVISA = `
import sys, pyvisa
box = pyvisa.ResourceManager('@py').open_resource(sys.argv[1], read_termination='\\n', write_termination='\\n', timeout=20000)
print(box.query('*IDN?'))
print(len(box.query('ECHO? ' + 'x' * 3000)))
print(box.query_binary_values('BLOCK? 600', datatype='B', container=bytes).hex())
box.close()
`;

async function expectPyvisaToWork(resource) {
  const lines = (await run('/usr/bin/python3', '-c', PYVISA, resource)).split('\n');
  expect(lines).toEqual(['Maker,Model', '3000', everyByte(600).toString('hex')]);
}

const lxi = (...args) => run('lxi', 'scpi', '--address', '127.0.0.1', '--timeout', '20', ...args, '*IDN?');

/** Holds a conversation, and returns what tshark makes of it, once that has found no fault. */
async function decoded(capture, session, ...options) {
  await session.write('SET 1');
  await session.query(`ECHO? ${'x'.repeat(1500)}`);
  // A block of text, because tshark reads HiSLIP data as a string and warns of any zero byte in it.
  await session.queryBlock('ECHO? #15hello');
  await session.close();
  const folder = mkdtempSync(join(tmpdir(), 'pcap-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'talk.pcap'), capture.pcap);
  const text = await run('tshark', '-n', '-V', '-r', join(folder, 'talk.pcap'), '-Y', 'tcp.len > 0', ...options);
  expect(text.match(/.*(Malformed|Expert Info \((Warn|Error)).*/gi)).toBeNull();
  expect(text.match(/Protocols in frame: .*(tcp|data)\]/g)).toBeNull();
  return text;
}

describe.skipIf(!has.peers)('other programs', () => {
  test('PyVISA-py and lxi-tools are answered on a socket', async () => {
    const { resource, port } = await serve('socket');
    await expectPyvisaToWork(resource);
    expect(await lxi('--raw', '--port', String(port))).toBe('Maker,Model');
  });

  test.skipIf(!has.portmapper)('PyVISA-py and lxi-tools are answered over VXI-11', async () => {
    const { resource } = await serve('vxi11', box, { portmapperPort: 111 });
    expect(await sessionOn(resource).identify()).toBe('Maker,Model');
    await expectPyvisaToWork(resource);
    await expectPyvisaToWork('TCPIP0::127.0.0.1::gpib0,7::INSTR');
    expect(await lxi()).toBe('Maker,Model');
  });

  test('tshark decodes our VXI-11', async () => {
    const capture = new Capture();
    const portmapper = await servePortmapper(await capture.relay((await serve('vxi11')).port, 1024));
    onTestFinished(portmapper.close);
    const port = await capture.relay(portmapper.port, 111);
    const session = sessionOn((signal) => openVxi11(parseResource('TCPIP0::127.0.0.1::gpib0,7::INSTR'), signal, port));
    const text = await decoded(capture, session, '-d', 'tcp.port==1024,rpc');
    for (const call of ['GETPORT', 'CREATE_LINK', 'DEVICE_CLEAR', 'DEVICE_WRITE', 'DEVICE_READ', 'DESTROY_LINK'])
      expect(text).toContain(`Procedure: ${call}`);
    expect(text).toContain('Device Name: gpib0,7');
    expect(new Set(text.match(/Error Code: .*/g))).toEqual(new Set(['Error Code: No Error (0)']));
  });

  test('tshark decodes our HiSLIP', async () => {
    const capture = new Capture();
    const port = await capture.relay((await serve('hislip')).port, 4880);
    const text = await decoded(capture, sessionOn(`TCPIP0::127.0.0.1::hislip0,${port}::INSTR`));
    expect([...new Set(text.match(/(?<=Message Type: )\w+/g))]).toEqual([
      ...['Initialize', 'InitializeResponse', 'AsyncInitialize', 'AsyncInitializeResponse'],
      ...['AsyncMaximumMessageSize', 'AsyncMaximumMessageSizeResponse'],
      ...['AsyncDeviceClear', 'AsyncDeviceClearAcknowledge', 'DeviceClearComplete', 'DeviceClearAcknowledge'],
      'DataEnd',
    ]);
    expect(text).toContain('MessageID: 0xffffff02');
  });
});
