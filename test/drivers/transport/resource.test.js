import { expect, test } from 'vitest';
import { addressOf, parseResource } from '../../../shared/bench/resource';

test.each([
  ['TCPIP0::[::1]::5025::SOCKET', { kind: 'socket', host: '::1', port: 5025 }],
  ['TCPIP::localhost::INSTR', { kind: 'vxi11', port: null, device: 'inst0' }],
  ['TCPIP0::localhost,1024::gpib0,5,2::INSTR', { kind: 'vxi11', port: 1024, device: 'gpib0,5,2' }],
  ['tcpip::localhost::hislip0', { kind: 'hislip', port: 4880, device: 'hislip0' }],
  [
    'PRLGX-TCPIP0::localhost::gpib0,5,0::INSTR',
    { kind: 'prologix', port: 1234, address: { primary: 5, secondary: 0 } },
  ],
  ['USB0::0x0AAD::87::A-1::0::INSTR', { kind: 'usb', vendorId: 0xaad, productId: 87, serialNumber: 'A-1' }],
  ['USB::1::2::INSTR', { kind: 'usb', serialNumber: null }],
  ['ASRL3::INSTR', { kind: 'serial', path: 'COM3', baudRate: 9600 }],
  ['ASRL/dev/ttyUSB0::115200::INSTR', { kind: 'serial', path: '/dev/ttyUSB0', baudRate: 115200 }],
  ['GPIB::8::INSTR', { kind: 'gpib', board: 0, address: { primary: 8, secondary: null } }],
])('%s is read', (text, resource) => expect(parseResource(text)).toMatchObject(resource));

test.each([
  ['', /such as/],
  ['TCPIP0::localhost::SOCKET', /such as/],
  ['TCPIP0::localhost::5025', /such as/],
  ['TCPIP0::localhost::70000::SOCKET', /port must be/],
  ['GPIB0::31::INSTR', /from 0 to 30/],
  ['PRLGX-TCPIP::localhost::1234::INTFC', /the adapter and the GPIB address/],
])('"%s" is refused', (text, message) => expect(() => parseResource(text)).toThrow(message));

test('two spellings of one instrument have one address', () => {
  expect(addressOf('TCPIP::localhost')).toBe(addressOf('tcpip0::127.0.0.1::INST0::INSTR'));
  expect(addressOf('ASRL3::INSTR')).toBe(addressOf('ASRLCOM3::115200::INSTR'));
  expect(addressOf('GPIB0::1::INSTR')).not.toBe(addressOf('GPIB0::2::INSTR'));
});
