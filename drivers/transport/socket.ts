import { TcpStream } from './tcp-stream';
import type { Transport } from './transport';

export async function openSocket(host: string, port: number, signal: AbortSignal): Promise<Transport> {
  const stream = await TcpStream.connect(host, port, signal);
  return {
    isStream: true,
    write: async (bytes) => stream.write(bytes),
    read: async (readSignal) => ({ bytes: await stream.read(readSignal), end: false }),
    close: async () => stream.close(),
  };
}
