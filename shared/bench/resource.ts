import { InputError } from '../base/errors';

export interface GpibAddress {
  primary: number;
  secondary: number | null;
}

/** A VISA resource string, taken apart. */
export type Resource =
  | { kind: 'socket'; host: string; port: number }
  /** Without a port, the host's portmapper is asked for it. */
  | { kind: 'vxi11'; host: string; port: number | null; device: string }
  | { kind: 'hislip'; host: string; port: number; device: string }
  | { kind: 'prologix'; host: string; port: number; address: GpibAddress }
  | { kind: 'usb'; vendorId: number; productId: number; serialNumber: string | null }
  | { kind: 'serial'; path: string; baudRate: number }
  | { kind: 'gpib'; board: number; address: GpibAddress };

const HISLIP_PORT = 4880;
const PROLOGIX_PORT = 1234;
const DEFAULT_BAUD_RATE = 9600;

const HOST = String.raw`(\[[\da-f:.]+\]|[\w.-]+)`;
const USB_ID = String.raw`(0x[\da-f]+|\d+)`;
const INSTR = '(?:::INSTR)?';

type Field = string | undefined;

function bounded(what: string, field: Field, least: number, most: number): number {
  const value = Number(field);
  if (!(value >= least && value <= most)) throw new RangeError(`${what} must be from ${least} to ${most}`);
  return value;
}

const hostIn = (field: Field) => field!.replace(/[[\]]/g, '');
const portIn = (field: Field) => bounded('the port', field, 1, 65535);
const addressIn = (primary: Field, secondary: Field): GpibAddress => ({
  primary: bounded('the GPIB address', primary, 0, 30),
  secondary: secondary ? bounded('the secondary GPIB address', secondary, 0, 30) : null,
});

const FORMS: [pattern: string, read: (...fields: Field[]) => Resource][] = [
  [
    String.raw`TCPIP\d*::${HOST}::(\d+)::SOCKET`,
    (host, port) => ({ kind: 'socket', host: hostIn(host), port: portIn(port) }),
  ],
  [
    String.raw`TCPIP\d*::${HOST}::(hislip\d+)(?:,(\d+))?${INSTR}`,
    (host, device, port) => ({
      kind: 'hislip',
      host: hostIn(host),
      port: port ? portIn(port) : HISLIP_PORT,
      device: device!,
    }),
  ],
  [
    String.raw`TCPIP\d*::${HOST}(?:,(\d+))?(?:::(?!(?:INSTR|SOCKET)$|hislip)([a-z]\w*(?:,\d+){0,2}))?${INSTR}`,
    (host, port, device = 'inst0') => ({ kind: 'vxi11', host: hostIn(host), port: port ? portIn(port) : null, device }),
  ],
  [
    String.raw`PRLGX-TCPIP\d*::${HOST}(?:::(\d+))?::gpib\d*,(\d+)(?:,(\d+))?${INSTR}`,
    (host, port, primary, secondary) => ({
      kind: 'prologix',
      host: hostIn(host),
      port: port ? portIn(port) : PROLOGIX_PORT,
      address: addressIn(primary, secondary),
    }),
  ],
  [
    String.raw`USB\d*::${USB_ID}::${USB_ID}(?:::(?!(?:INSTR|RAW)$)([^:\s]+)(?:::0)?)?${INSTR}`,
    (vendor, product, serialNumber) => ({
      kind: 'usb',
      vendorId: bounded('the vendor ID', vendor, 0, 65535),
      productId: bounded('the product ID', product, 0, 65535),
      serialNumber: serialNumber ?? null,
    }),
  ],
  [
    String.raw`ASRL(?:(?:COM)?(\d+)|(/(?:[^:\s]|:(?!:))+))(?:::(\d+))?${INSTR}`,
    (number, path, baudRate) => ({
      kind: 'serial',
      path: path ?? `COM${Number(number)}`,
      baudRate: baudRate ? bounded('the baud rate', baudRate, 50, 4_000_000) : DEFAULT_BAUD_RATE,
    }),
  ],
  [
    String.raw`GPIB(\d*)::(\d+)(?:::(\d+))?${INSTR}`,
    (board, primary, secondary) => ({ kind: 'gpib', board: Number(board), address: addressIn(primary, secondary) }),
  ],
];

export function parseResource(text: string): Resource {
  for (const [pattern, read] of FORMS) {
    const match = new RegExp(`^${pattern}$`, 'i').exec(text.trim());
    try {
      if (match) return read(...match.slice(1));
    } catch (error) {
      throw new InputError(`"${text}" is not a VISA resource string that can be used: ${(error as Error).message}.`);
    }
  }
  if (/^PRLGX/i.test(text))
    throw new InputError(
      `"${text}" must name the adapter and the GPIB address, as in PRLGX-TCPIP0::127.0.0.1::gpib0,5::INSTR.`,
    );
  throw new InputError(`"${text}" is not a VISA resource string such as TCPIP0::127.0.0.1::56001::SOCKET.`);
}

/** The same for two spellings of one instrument's address. */
export const addressOf = (text: string): string =>
  JSON.stringify({ ...parseResource(text), baudRate: undefined })
    .toLowerCase()
    .replace('"localhost"', '"127.0.0.1"');
