import { checkReplySize } from './reply-reader';
import type { TcpStream } from './tcp-stream';

/** The message types of IVI-6.1 that are used here. */
export const HISLIP = {
  initialize: 0,
  initializeResponse: 1,
  fatalError: 2,
  error: 3,
  data: 6,
  dataEnd: 7,
  deviceClearComplete: 8,
  deviceClearAcknowledge: 9,
  asyncMaxSize: 15,
  asyncMaxSizeResponse: 16,
  asyncInitialize: 17,
  asyncInitializeResponse: 18,
  asyncDeviceClear: 19,
  asyncStatusQuery: 21,
  asyncStatusResponse: 22,
  asyncDeviceClearAcknowledge: 23,
} as const;

/** Version 1.0, in the upper half of a parameter. */
export const HISLIP_VERSION = 0x0100_0000;
/** "xx", since Stirbench has no registered vendor abbreviation. */
export const HISLIP_VENDOR = 0x7878;
export const HISLIP_HEADER_BYTES = 16;
export const HISLIP_MAX_MESSAGE_BYTES = 1 << 20;

export interface HislipMessage {
  type: number;
  control: number;
  parameter: number;
  payload: Buffer;
}

export function sendMessage(
  stream: TcpStream,
  type: number,
  { control = 0, parameter = 0, payload = Buffer.alloc(0) }: Partial<HislipMessage> = {},
): void {
  const header = Buffer.alloc(HISLIP_HEADER_BYTES);
  header.write('HS');
  header.writeUInt8(type, 2);
  header.writeUInt8(control, 3);
  header.writeUInt32BE(parameter, 4);
  header.writeBigUInt64BE(BigInt(payload.length), 8);
  stream.write(Buffer.concat([header, payload]));
}

export async function readMessage(stream: TcpStream, signal?: AbortSignal): Promise<HislipMessage> {
  const header = await stream.readExactly(HISLIP_HEADER_BYTES, signal);
  if (header.toString('latin1', 0, 2) !== 'HS') throw new Error('it does not speak HiSLIP on this port');
  const sizeBytes = Number(header.readBigUInt64BE(8));
  checkReplySize(sizeBytes);
  const payload = await stream.readExactly(sizeBytes, signal);
  return { type: header[2]!, control: header[3]!, parameter: header.readUInt32BE(4), payload };
}

export function ownSizeLimit(): Buffer {
  const payload = Buffer.alloc(8);
  payload.writeBigUInt64BE(BigInt(HISLIP_MAX_MESSAGE_BYTES));
  return payload;
}

/** How much data one message may carry, given the other side's announcement. */
export function payloadLimitBytes({ payload }: HislipMessage): number {
  if (payload.length !== 8) throw new Error('its HiSLIP size limit cannot be read');
  return Math.max(1, Number(payload.readBigUInt64BE()) - HISLIP_HEADER_BYTES);
}
