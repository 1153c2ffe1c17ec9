import type { Resource } from '../../shared/bench/resource';
import {
  HISLIP,
  HISLIP_VENDOR,
  HISLIP_VERSION,
  ownSizeLimit,
  payloadLimitBytes,
  readMessage,
  sendMessage,
  type HislipMessage,
} from './hislip-message';
import { TcpStream } from './tcp-stream';
import type { Transport } from './transport';

const FIRST_MESSAGE_ID = 0xffff_ff00;
const UNKNOWN_MESSAGE_ID = 0xffff_ffff;

/** The next message of one of these types. Others, such as service requests, are passed over. */
async function next(stream: TcpStream, signal: AbortSignal, ...types: number[]): Promise<HislipMessage> {
  for (;;) {
    const message = await readMessage(stream, signal);
    if (types.includes(message.type)) return message;
    if (message.type === HISLIP.fatalError || message.type === HISLIP.error)
      throw new Error(
        `it reported HiSLIP error ${message.control} ${JSON.stringify(message.payload.toString('latin1', 0, 100))}`,
      );
  }
}

export async function openHislip(
  { host, port, device }: Extract<Resource, { kind: 'hislip' }>,
  signal: AbortSignal,
): Promise<Transport> {
  const data = await TcpStream.connect(host, port, signal);
  let control: TcpStream | undefined;
  const close = async () => {
    data.close();
    control?.close();
  };
  try {
    sendMessage(data, HISLIP.initialize, { parameter: HISLIP_VERSION + HISLIP_VENDOR, payload: Buffer.from(device) });
    const sessionId = (await next(data, signal, HISLIP.initializeResponse)).parameter & 0xffff;
    control = await TcpStream.connect(host, port, signal);
    sendMessage(control, HISLIP.asyncInitialize, { parameter: sessionId });
    await next(control, signal, HISLIP.asyncInitializeResponse);
    sendMessage(control, HISLIP.asyncMaxSize, { payload: ownSizeLimit() });
    const limitBytes = payloadLimitBytes(await next(control, signal, HISLIP.asyncMaxSizeResponse));
    // The clear also asks for synchronized mode, which the instrument may decline.
    sendMessage(control, HISLIP.asyncDeviceClear);
    await next(control, signal, HISLIP.asyncDeviceClearAcknowledge);
    sendMessage(data, HISLIP.deviceClearComplete);
    const isOverlapped = ((await next(data, signal, HISLIP.deviceClearAcknowledge)).control & 1) === 1;
    return { isStream: false, close, ...exchangeOn(data, limitBytes, isOverlapped) };
  } catch (error) {
    await close();
    throw error;
  }
}

function exchangeOn(stream: TcpStream, limitBytes: number, isOverlapped: boolean): Pick<Transport, 'write' | 'read'> {
  let lastId = FIRST_MESSAGE_ID - 2;
  let wasReplyDelivered = false;
  return {
    async write(bytes) {
      for (let start = 0; start < bytes.length; start += limitBytes) {
        lastId = (lastId + 2) >>> 0;
        sendMessage(stream, start + limitBytes < bytes.length ? HISLIP.data : HISLIP.dataEnd, {
          control: Number(wasReplyDelivered),
          parameter: lastId,
          payload: bytes.subarray(start, start + limitBytes),
        });
        wasReplyDelivered = false;
      }
    },
    async read(signal) {
      for (;;) {
        const { type, parameter, payload } = await next(stream, signal, HISLIP.data, HISLIP.dataEnd);
        // In synchronized mode a reply bears the number of its question, so any other is stale.
        if (!isOverlapped && parameter !== lastId && parameter !== UNKNOWN_MESSAGE_ID) continue;
        wasReplyDelivered = type === HISLIP.dataEnd;
        return { bytes: payload, end: wasReplyDelivered };
      }
    },
  };
}
