import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { TcpStream } from '../transport/tcp-stream';

export const MAX_COMMAND_BYTES = 100_000;

/** The reply to a line, a character for each byte, or null where it has none. */
export type Answer = (line: string) => Promise<string | null>;

export interface LoopbackServer {
  port: number;
  close(): Promise<void>;
}

/** Runs `serve` for each client, on loopback only. A client is dropped when `serve` ends or fails. */
export async function listenOnLoopback(serve: (stream: TcpStream) => Promise<void>, port = 0): Promise<LoopbackServer> {
  const sockets = new Set<Socket>();
  // Half open, so that a client's last commands are still carried out after it has said goodbye.
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
    const stream = new TcpStream(socket);
    void serve(stream)
      .catch(() => {})
      .finally(() => stream.close());
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    async close() {
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

/** An instrument's raw socket: a command on each line, a reply on each line. */
export function serveLines(answer: Answer, port = 0): Promise<LoopbackServer> {
  return listenOnLoopback(async (stream) => {
    for (let pending = ''; pending.length < MAX_COMMAND_BYTES;) {
      const lines = (pending + (await stream.read()).toString('latin1')).split(/[\r\n\0]/);
      pending = lines.pop()!;
      for (const line of lines.filter(Boolean)) {
        const reply = await answer(line);
        if (reply !== null) stream.write(Buffer.from(`${reply}\n`, 'latin1'));
      }
    }
  }, port);
}
