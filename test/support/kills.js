import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, vi } from 'vitest';
import { openSocket } from '../../drivers/transport/socket';
import { Store } from '../../electron/workstation/store/store';
import { Random } from '../../shared/math/random';
import { CLI, planWith, startCli } from './cli.js';
import { temporaryFile, temporaryFolder } from './folders.js';
import { runningBench } from './running-bench.js';
import { never } from './transcript.js';

export const TESTERS = ['anritsu-mt8820c', 'rs-cmw500'];

export const longPlan = () => temporaryFile('plan.json', planWith({ repeats: 40, loadings: ['empty'] }));

export const until = (isDone, timeout = 30_000) => vi.waitUntil(isDone, { timeout, interval: 20 });

export function withStore(data, read) {
  const store = new Store(data);
  try {
    return read(store);
  } finally {
    store.database.close();
  }
}

export const eventsIn = ({ stderr }) =>
  stderr
    .split('\n')
    .slice(0, -1)
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));

export async function startMeasuring(args, data, start = startCli) {
  const started = start([...args, '--events'], data);
  let last;
  void started.ended.then((ended) => (last = ended));
  await until(() => last || eventsIn(started.output).at(-1)?.sampledAtMs, 90_000);
  if (last) throw new Error(`It ended before it measured: ${last.stderr.slice(-600)}`);
  return { ...started, id: eventsIn(started.output)[0].campaignId };
}

/** As the leader of a process group, as a shell starts it. */
function startInGroup(args, data) {
  const child = spawn(process.execPath, [CLI, ...args, '--data', data], { detached: true });
  const output = { stderr: '' };
  child.stdout.resume();
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  return { child, output, ended: once(child, 'close').then(() => output) };
}

/** Asks the virtual tester itself, past our drivers. */
export async function isRfOn({ ports, bench }) {
  const socket = await openSocket('127.0.0.1', ports.tester, never);
  const isCmw = bench.baseStation.driver === 'rs-cmw500';
  await socket.write(Buffer.from(isCmw ? 'SOURce:LTE:SIGN:CELL:STATe:ALL?\n' : 'LVL?\n'));
  const reply = (await socket.read(never)).bytes.toString().trim();
  await socket.close();
  expect(reply).toMatch(/^(ON|OFF)/);
  return reply !== (isCmw ? 'OFF,ADJ' : 'OFF');
}

export const isStirring = ({ chamber }) => chamber.axes.some((axis) => axis.busyMs() > 0);

export const isSafe = async (running) => !isStirring(running) && !(await isRfOn(running));

export function logIn(data) {
  const path = join(data, 'logs', 'stirbench.log');
  return existsSync(path) ? readFileSync(path, 'utf8') : '';
}

export const guardianIn = (data) => Number([...logIn(data).matchAll(/Guardian (\d+) is standing by/g)].at(-1)[1]);

export const rescuesIn = (data) => logIn(data).split('The guardian switched off').length - 1;

/** One that has ended but that nobody has waited for counts as gone. */
export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

/** Ends the guardian and its main process in one moment. */
export function cutPower(child, data) {
  if (process.platform !== 'win32') child.kill('SIGSTOP');
  process.kill(guardianIn(data), 'SIGKILL');
  child.kill('SIGKILL');
}

/**
 * Kills one campaign again and again at random moments, every second time with its whole process group. Checks that no
 * shown batch is lost, and gives the seconds from each kill until the bench was safe.
 */
export async function killRepeatedly(tester, count, seed) {
  const [data, plan, random] = [temporaryFolder(), longPlan(), new Random(seed)];
  const running = await runningBench({ tester, loading: 'empty', speed: 25 });
  const seconds = [];
  let id;
  let before = [];
  for (let kill = 0; kill < count; kill++) {
    const started = await startMeasuring(
      id ? ['resume', id] : ['run', plan, '--bench', running.path],
      data,
      startInGroup,
    );
    id = started.id;
    expect(await isSafe(running)).toBe(false);
    await sleep(800 * random.uniform());
    const killedMs = performance.now();
    process.kill(kill % 2 && process.platform !== 'win32' ? -started.child.pid : started.child.pid, 'SIGKILL');
    const shown = eventsIn(await started.ended).findLast(({ result }) => result).result;
    await until(() => isSafe(running));
    seconds.push((performance.now() - killedMs) / 1000);
    await until(() => !isAlive(guardianIn(data)));
    withStore(data, ({ history, campaigns, database }) => {
      expect(history.search({ deleted: false })).toMatchObject([{ id, status: 'interrupted' }]);
      const stored = campaigns.campaign(id).results.find(({ stepIndex }) => stepIndex === shown.stepIndex);
      expect(stored.subframes).toBeGreaterThanOrEqual(shown.subframes);
      const now = database
        .all('SELECT * FROM batches ORDER BY measurement_id, sequence')
        .map((row) => Object.values(row).join());
      expect(now.slice(0, before.length)).toEqual(before);
      expect(
        database.all('SELECT 1 FROM batches GROUP BY measurement_id HAVING max(sequence) + 1 <> count(*)'),
      ).toEqual([]);
      before = now;
    });
  }
  return { seconds, data, id };
}
