import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cli, planWith, startCli } from '../../support/cli.js';
import { temporaryFile, temporaryFolder } from '../../support/folders.js';
import {
  cutPower,
  guardianIn,
  isAlive,
  isRfOn,
  isSafe,
  isStirring,
  killRepeatedly,
  logIn,
  longPlan,
  rescuesIn,
  startMeasuring,
  TESTERS,
  until,
  withStore,
} from '../../support/kills.js';
import { runningBench } from '../../support/running-bench.js';

const WARNING = 'RF may still be on';
const warningsOf = async (data) => (await cli(['list'], data)).stderr;
const campaignLog = (data, id) =>
  withStore(data, ({ campaigns }) =>
    campaigns
      .log(id)
      .map(({ message }) => message)
      .join('\n'),
  );

/** A way to the tester that can turn new connections away, or leave them unanswered. */
async function gateTo(port) {
  const gate = { mode: 'open', connections: 0 };
  const sockets = [];
  const server = createServer((client) => {
    gate.connections++;
    sockets.push(client.on('error', () => {}));
    if (gate.mode === 'refusing') client.destroy();
    if (gate.mode !== 'open') return;
    const tester = connect({ port, host: '127.0.0.1', noDelay: true }).on('error', () => {});
    sockets.push(tester);
    client.setNoDelay().pipe(tester).pipe(client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  gate.cut = () => sockets.forEach((socket) => socket.destroy());
  onTestFinished(() => (gate.cut(), void server.close()));
  return Object.assign(gate, { resource: `TCPIP0::127.0.0.1::${server.address().port}::SOCKET` });
}

async function measuring() {
  const data = temporaryFolder();
  const running = await runningBench({ loading: 'empty', speed: 25 });
  const gate = await gateTo(running.ports.tester);
  const baseStation = { ...running.bench.baseStation, resource: gate.resource };
  const path = temporaryFile('bench.json', { ...running.bench, baseStation });
  const started = await startMeasuring(['run', longPlan(), '--bench', path], data);
  onTestFinished(() => started.child.kill() && started.ended);
  return { ...started, data, running, gate, path };
}

test.each(TESTERS)('after each kill on %s the bench is made safe, and no shown batch is lost', async (tester) => {
  const { data, id } = await killRepeatedly(tester, 3, 4);
  expect(campaignLog(data, id).match(/The guardian switched off, and read back that RF is off/g)).toHaveLength(3);
  expect(rescuesIn(data)).toBe(3);
  expect(await warningsOf(data)).toBe('');
});

test('a guardian touches nothing while the run lives, is replaced if it dies, and ends with the run', async () => {
  const { child, ended, data, running, gate } = await measuring();
  const first = guardianIn(data);
  process.kill(first, 'SIGKILL');
  await until(() => guardianIn(data) !== first);
  expect(await cli(['rf-off', '--json'], data)).toMatchObject({ json: { benches: [], rf: 'on' }, stderr: '' });
  expect([gate.connections, await isRfOn(running)]).toEqual([1, true]);
  child.kill('SIGINT');
  expect((await ended).stderr).not.toContain(WARNING);
  await until(() => !isAlive(guardianIn(data)));
  expect([await isSafe(running), rescuesIn(data)]).toEqual([true, 0]);
});

test('it keeps trying while the tester holds the dead connection, and the warning stands meanwhile', async () => {
  const { child, ended, data, running, gate } = await measuring();
  gate.mode = 'refusing';
  child.kill('SIGKILL');
  // The output ends although the guardian lives on.
  await ended;
  await until(() => gate.connections > 3 && !isStirring(running));
  expect([await warningsOf(data), await isRfOn(running)]).toEqual([expect.stringContaining(WARNING), true]);
  gate.mode = 'open';
  await until(() => rescuesIn(data) === 1);
  expect([await warningsOf(data), await isSafe(running)]).toEqual(['', true]);
});

test('a resume displaces a guardian that has the tester, and is then left alone', async () => {
  const { child, ended, data, id, running, gate } = await measuring();
  const guardian = guardianIn(data);
  gate.mode = 'silent';
  child.kill('SIGKILL');
  await ended;
  // Its third try waits the longest, so the resume finds the tester taken.
  await until(() => gate.connections > 3);
  gate.mode = 'open';
  const resumed = await startMeasuring(['resume', id], data);
  const { connections } = gate;
  await until(() => !isAlive(guardian));
  expect([gate.connections, rescuesIn(data), await isRfOn(running)]).toEqual([connections, 0, true]);
  resumed.child.kill('SIGINT');
  await resumed.ended;
  expect([await warningsOf(data), await isSafe(running)]).toEqual(['', true]);
});

test('after a power cut every command warns, until off is read back', async () => {
  const { child, ended, data, id, running, gate, path } = await measuring();
  cutPower(child, data);
  await ended;
  const commands = [
    ['--version'],
    ['show', 'nothing'],
    ['list', '--json'],
    ['run', longPlan(), '--bench', path, '--check'],
  ];
  for (const args of commands)
    expect((await cli(args, data)).stderr).toMatch(/RF may still be on.*stirrers may still be moving.*Turntable/);
  expect([await isRfOn(running), isStirring(running)]).toEqual([true, true]);

  gate.mode = 'refusing';
  const failed = await cli(['rf-off'], data);
  expect([failed.code, isStirring(running)]).toEqual([3, false]);
  expect(await warningsOf(data)).toMatch(/^RF may still be on: Virtual bench \(simulated\), tester at \S+\n/);

  gate.mode = 'open';
  expect(await cli(['rf-off', '--json'], data)).toMatchObject({
    code: 0,
    stderr: '',
    json: { isReadBack: true, rf: 'off' },
  });
  expect([await isSafe(running), campaignLog(data, id)]).toEqual([true, expect.stringContaining('on request')]);
});

test("a run that loses its tester warns, until the operator's statement", async () => {
  const { ended, data, id, gate } = await measuring();
  gate.mode = 'refusing';
  gate.cut();
  const { code, stderr } = await ended;
  expect([code, stderr.trim().split('\n').at(-2)]).toEqual([3, expect.stringContaining(WARNING)]);
  const { connections } = gate;
  expect(await cli(['rf-off', '--by-hand', '--json'], data)).toMatchObject({ stderr: '', json: { isReadBack: false } });
  expect([gate.connections, campaignLog(data, id)]).toEqual([connections, expect.stringContaining('not read back')]);
});

test('a damaged record is a warning, which switching that bench off clears', async () => {
  const { child, ended, data, running, path } = await measuring();
  cutPower(child, data);
  await ended;
  const folder = join(data, 'switched-on');
  writeFileSync(
    join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.json')),
    ),
    '{"rf',
  );
  expect(await cli(['rf-off'], data)).toMatchObject({ code: 3, stderr: expect.stringContaining(WARNING) });
  expect(await cli(['rf-off', '--bench', path], data)).toMatchObject({ code: 0, stderr: '' });
  expect(await isSafe(running)).toBe(true);
});

test('RF stays off if it cannot be recorded', async () => {
  const [data, running] = [temporaryFolder(), await runningBench({ loading: 'empty' })];
  writeFileSync(join(data, 'switched-on'), '');
  const { code, stderr } = await cli(['run', longPlan(), '--bench', running.path], data);
  expect([code, stderr]).toEqual([3, expect.stringContaining('cannot be recorded')]);
  expect([await isSafe(running), stderr.includes(WARNING)]).toEqual([true, false]);
});

test('a kill of `serve` during a jog stops the stirrer, and leaves the tester alone', async () => {
  const [data, running] = [temporaryFolder(), await runningBench({ speed: 0.1 })];
  const gate = await gateTo(running.ports.tester);
  const bench = { ...running.bench, baseStation: { ...running.bench.baseStation, resource: gate.resource } };
  const { child, output } = startCli(['serve', '--json'], data);
  await until(() => output.stdout.includes('}'));
  const { url, token } = JSON.parse(output.stdout);
  const body = JSON.stringify({
    bench,
    index: 0,
    targetDeg: Math.round(running.chamber.axes[0].positionDeg() + 170) % 360,
  });
  void fetch(new URL(`/api/jogStirrer?token=${token}`, url), { method: 'POST', body }).catch(() => {});
  await until(() => isStirring(running));
  child.kill('SIGKILL');
  await until(() => rescuesIn(data) === 1);
  expect([isStirring(running), gate.connections]).toEqual([false, 0]);
  expect(logIn(data)).toContain('read back that the stirrers are still');
});

test('a bench in our own thread gets no guardian and no record', async () => {
  const data = temporaryFolder();
  const { child, ended } = await startMeasuring(
    ['run', temporaryFile('plan.json', planWith()), '--bench', 'virtual'],
    data,
  );
  child.kill('SIGKILL');
  await ended;
  expect([existsSync(join(data, 'switched-on')), logIn(data).includes('Guardian')]).toEqual([false, false]);
});

test.skipIf(process.platform === 'win32')('a closed console stops the run itself, with the bench safe', async () => {
  const { child, ended, data, running } = await measuring();
  child.stderr.destroy();
  child.kill('SIGHUP');
  expect([(await ended).code, await isSafe(running), rescuesIn(data)]).toEqual([3, true, 0]);
});
