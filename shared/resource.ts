import { InputError } from './errors';

/** A VISA resource string, taken apart. */
export type Resource = { kind: 'socket'; host: string; port: number };

const HOST = String.raw`(\[[\da-f:.]+\]|[\w.-]+)`;

export function parseResource(text: string): Resource {
  const socket = new RegExp(String.raw`^TCPIP\d*::${HOST}::(\d+)::SOCKET$`, 'i').exec(text);
  if (socket && Number(socket[2]) <= 65535)
    return { kind: 'socket', host: socket[1]!.replace(/[[\]]/g, ''), port: Number(socket[2]) };
  throw new InputError(`"${text}" is not a VISA resource string such as TCPIP0::127.0.0.1::56001::SOCKET.`);
}

/** The same for two spellings of one instrument's address. */
export const addressOf = (text: string): string =>
  JSON.stringify(parseResource(text)).toLowerCase().replace('"localhost"', '"127.0.0.1"');
