import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { takesFiles } from '../../shared/api/api';
import { InputError, messageOf, type FaultKind } from '../../shared/base/errors';
import { MAX_FILE_BYTES } from '../../shared/base/sent-file';
import type { Services } from '../workstation/services';
import { isCallName, type Workstation } from '../workstation/workstation';

const MAX_BODY_BYTES = 1_000_000;
const MAX_FILE_BODY_BYTES = Math.ceil((MAX_FILE_BYTES * 4) / 3) + MAX_BODY_BYTES;

/** A page that has stopped reading is cut off. It reconnects, and each event carries the whole state. */
const MAX_UNSENT_BYTES = 20_000_000;

const STATUS_CODES: Record<FaultKind, number> = { input: 400, instrument: 502, storage: 507, internal: 500 };

const SAFETY_HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface HttpServer {
  url: string;
  port: number;
  token: string;
  close(): Promise<void>;
}

/** Carries shared/api.ts over HTTP, on loopback only. */
export async function serveHttp(workstation: Workstation, services: Services, wantedPort: number): Promise<HttpServer> {
  const token = randomBytes(24).toString('hex');
  const page = sirv(join(services.options.codeFolder, 'renderer'));

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    checkSource(request);
    const { pathname, searchParams } = new URL(request.url ?? '/', 'http://127.0.0.1');
    // The page's own script and style hold no data, and a browser cannot send the token with them.
    if (!/^\/assets\/[\w.-]+$/.test(pathname))
      checkToken(request.headers.authorization?.replace(/^Bearer /i, '') ?? searchParams.get('token'), token);
    if (pathname === '/events') return streamEvents(services, response);
    if (!pathname.startsWith('/api/')) return page(request, response);
    const name = pathname.slice('/api/'.length);
    if (!isCallName(name)) throw new Refusal(404, `There is no call named "${name}".`);
    if (request.method !== 'POST') throw new Refusal(405, 'Calls are made with POST.');
    const reply = await workstation(
      name,
      await readJsonBody(request, takesFiles(name) ? MAX_FILE_BODY_BYTES : MAX_BODY_BYTES),
    );
    sendJson(response, reply.ok ? 200 : STATUS_CODES[reply.error.kind], reply);
  }

  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(SAFETY_HEADERS)) response.setHeader(name, value);
    route(request, response).catch((error: unknown) => {
      if (response.headersSent) return void response.destroy();
      sendJson(response, error instanceof Refusal ? error.status : 400, {
        ok: false,
        error: { kind: 'input', message: messageOf(error) },
      });
    });
  });
  await once(server.listen(wantedPort, '127.0.0.1'), 'listening').catch((error: unknown) => {
    throw new InputError(`Port ${wantedPort} cannot be used (${messageOf(error)}). Choose another with --port.`);
  });
  const { port } = server.address() as AddressInfo;
  return {
    port,
    token,
    url: `http://127.0.0.1:${port}/?token=${token}`,
    async close() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

/** Keeps out other sites' pages, also when their name has been pointed at this computer. */
function checkSource({ headers: { host, origin }, socket }: IncomingMessage): void {
  const hosts = ['127.0.0.1', 'localhost'].map((name) => `${name}:${socket.localPort}`);
  if (!hosts.includes(host ?? '')) throw new Refusal(403, 'The Host header is not this server.');
  if (origin !== undefined && origin !== `http://${host}`)
    throw new Refusal(403, 'Requests from other origins are refused.');
}

function checkToken(given: string | null, token: string): void {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(token)];
  if (a.length !== b.length || !timingSafeEqual(a, b))
    throw new Refusal(401, 'The token is missing or wrong. Use the address that `stirbench serve` printed.');
}

async function readJsonBody(request: IncomingMessage, maxBytes: number): Promise<unknown> {
  const tooLarge = new Refusal(413, `The request is larger than ${Math.round(maxBytes / 1e6)} MB.`);
  if (Number(request.headers['content-length']) > maxBytes) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > maxBytes) throw tooLarge;
    chunks.push(chunk);
  }
  return JSON.parse(Buffer.concat(chunks).toString() || '{}');
}

function sendJson(response: ServerResponse, status: number, body: unknown): void {
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
}

function streamEvents(services: Services, response: ServerResponse): void {
  response.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
  const stopListening = services.listen((event) => {
    if (response.writableLength > MAX_UNSENT_BYTES) response.destroy();
    else response.write(`data: ${JSON.stringify(event)}\n\n`);
  });
  response.on('close', stopListening);
}
