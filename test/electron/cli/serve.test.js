import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT } from '../../../build/paths.js';
import { temporaryFolder } from '../../support/folders.js';
import { startServer } from '../../support/window.js';

let server;
beforeAll(async () => void (server = await startServer()));
afterAll(() => server.close());

async function statusOf(path, headers = {}, body = '{}', method = 'POST') {
  const sent = request({
    host: '127.0.0.1',
    port: server.port,
    path,
    method,
    agent: false,
    headers: { authorization: `Bearer ${server.token}`, ...headers },
  });
  const [response] = await once(sent.on('error', () => {}).end(method === 'POST' ? body : undefined), 'response');
  response.destroy();
  return response.statusCode;
}

test('a call with the token is answered', async () => {
  expect(await statusOf('/api/about')).toBe(200);
});

test.each([
  ['no token', 401, '/api/about', { authorization: '' }],
  ['a wrong token', 401, '/api/about', { authorization: `Bearer ${'0'.repeat(48)}` }],
  ['events without the token', 401, '/events', { authorization: '' }],
  ['the page without the token', 401, '/', { authorization: '' }],
  ['a foreign Origin', 403, '/api/about', { origin: 'http://other.example' }],
  ['a foreign Host', 403, '/api/about', { host: 'other.example' }],
  ['an oversized body', 413, '/api/about', { 'content-length': 2e6 }],
  ['an oversized body of unstated length', 413, '/api/about', { 'transfer-encoding': 'chunked' }, ' '.repeat(1.1e6)],
  ['a call that does not exist', 404, '/api/constructor', {}],
  ['broken JSON', 400, '/api/about', {}, '{'],
  ['input of the wrong shape', 400, '/api/getCampaign', {}, '{"id":7}'],
  ['a file named by its path', 400, '/api/readFile', {}, '{"file":{"path":"package.json"},"settings":{}}'],
])('%s is refused', async (_name, status, path, headers, body) => {
  expect(await statusOf(path, headers, body)).toBe(status);
});

test('no file outside the page is served', async () => {
  for (const path of ['/../main.cjs', '/assets/..%2f..%2fmain.cjs'])
    expect(await statusOf(path, {}, '', 'GET')).toBe(404);
});

test.skipIf(process.platform !== 'linux')('without a display, npm start says so and serves the page', async () => {
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', STIRBENCH_DATA: temporaryFolder() };
  const child = spawn(process.execPath, ['build/start.js'], { cwd: ROOT, env });
  const [said, printed] = await Promise.all([once(child.stderr, 'data'), once(child.stdout, 'data')]);
  const page = await (await fetch(/http\S+/.exec(printed)[0])).text();
  child.kill();
  expect(String(said)).toContain('There is no display');
  expect(page).toContain('<title>Stirbench</title>');
});
