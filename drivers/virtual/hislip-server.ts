import {
  HISLIP,
  HISLIP_HEADER_BYTES,
  HISLIP_MAX_MESSAGE_BYTES,
  HISLIP_VENDOR,
  HISLIP_VERSION,
  ownSizeLimit,
  payloadLimitBytes,
  readMessage,
  sendMessage,
} from '../transport/hislip-message';
import type { TcpStream } from '../transport/tcp-stream';
import { listenOnLoopback, type Answer, type LoopbackServer } from './line-server';
import { MessageDevice } from './message-device';

const UNKNOWN_TYPE = 1;
const BAD_INITIALIZATION = 3;

interface Client {
  device: MessageDevice;
  limitBytes: number;
}

async function serveData(stream: TcpStream, client: Client): Promise<void> {
  const { device } = client;
  for (;;) {
    const { type, parameter, payload } = await readMessage(stream);
    if (type === HISLIP.data || type === HISLIP.dataEnd) {
      await device.receive(payload, type === HISLIP.dataEnd);
      for (let part; (part = device.take(client.limitBytes));)
        sendMessage(stream, part.end ? HISLIP.dataEnd : HISLIP.data, { parameter, payload: part.bytes });
    } else if (type === HISLIP.deviceClearComplete) sendMessage(stream, HISLIP.deviceClearAcknowledge);
    else sendMessage(stream, HISLIP.error, { control: UNKNOWN_TYPE });
  }
}

async function serveControl(stream: TcpStream, client: Client): Promise<void> {
  sendMessage(stream, HISLIP.asyncInitializeResponse, { parameter: HISLIP_VENDOR });
  for (;;) {
    const message = await readMessage(stream);
    if (message.type === HISLIP.asyncMaxSize) {
      client.limitBytes = payloadLimitBytes(message);
      sendMessage(stream, HISLIP.asyncMaxSizeResponse, { payload: ownSizeLimit() });
    } else if (message.type === HISLIP.asyncDeviceClear) {
      client.device.clear();
      sendMessage(stream, HISLIP.asyncDeviceClearAcknowledge);
    } else if (message.type === HISLIP.asyncStatusQuery) sendMessage(stream, HISLIP.asyncStatusResponse);
    else sendMessage(stream, HISLIP.error, { control: UNKNOWN_TYPE });
  }
}

/** `hislip0`, in synchronized mode. */
export function serveHislip(answer: Answer, port = 0): Promise<LoopbackServer> {
  const clients = new Map<number, Client>();
  let lastId = 0;
  return listenOnLoopback(async (stream) => {
    const { type, parameter, payload } = await readMessage(stream);
    if (type === HISLIP.asyncInitialize && clients.has(parameter)) return serveControl(stream, clients.get(parameter)!);
    if (type !== HISLIP.initialize || !/^(hislip0)?$/i.test(payload.toString()))
      return sendMessage(stream, HISLIP.fatalError, {
        control: BAD_INITIALIZATION,
        payload: Buffer.from('No such device or session'),
      });
    const id = (lastId = (lastId + 1) & 0xffff);
    const client = { device: new MessageDevice(answer), limitBytes: HISLIP_MAX_MESSAGE_BYTES - HISLIP_HEADER_BYTES };
    clients.set(id, client);
    sendMessage(stream, HISLIP.initializeResponse, { parameter: HISLIP_VERSION + id });
    await serveData(stream, client).finally(() => clients.delete(id));
  }, port);
}
