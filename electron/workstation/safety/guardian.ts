// A process of its own that does nothing until Stirbench has died, and then makes one bench safe.
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, traceOf } from '../../../shared/base/errors';
import { LogFile } from '../host/log-file';
import { onStopSignal } from '../host/stop-signals';
import { TesterLock } from '../store/locks';
import { BenchRecords, type BenchRecord } from './bench-records';
import { RecordingWatch } from './recording-watch';
import { benchOf, logFor, RETRY_MS, switchOff, whatWasOn } from './switch-off';

const BEAT_MS = 200;
/** An instrument may hold on to the dead connection for a while. */
const PATIENCE_MS = 30_000;
/** Short, so that a connection that is accepted and then ignored leaves time for further tries. */
const FIRST_TIMEOUT_MS = 2000;
/** How long a try may go on once another process wants the tester. */
const GRACE_MS = 1000;
/** A dying process's locks may outlast its pipe by a moment. */
const DYING_MS = 3000;

const [dataFolder = '', id = ''] = process.argv.slice(2);
const records = new BenchRecords(dataFolder);

function read(): BenchRecord | null {
  const record = records.read(id);
  return record === 'unreadable' ? null : record;
}

function mainProcessEnded(): Promise<void> {
  const beat = () => process.stdout.write(`${process.pid}\n`);
  const timer = setInterval(beat, BEAT_MS);
  beat();
  return new Promise<void>((resolve) => process.stdout.on('error', resolve)).finally(() => clearInterval(timer));
}

function attempt(record: BenchRecord, lock: TesterLock, timeoutMs: number): Promise<void> {
  const bench = benchOf(record);
  const watch = () => new RecordingWatch(bench, null, { dataFolder, codeFolder: __dirname });
  const hurried = <Config extends { timeoutMs: number }>(config: Config) => ({
    ...config,
    timeoutMs: Math.min(config.timeoutMs, timeoutMs),
  });
  let wantedAtMs = Infinity;
  const givesUp = () => {
    if (wantedAtMs === Infinity && lock.isWanted) wantedAtMs = performance.now();
    return performance.now() - wantedAtMs > GRACE_MS;
  };
  const quick = { ...bench, baseStation: hurried(bench.baseStation), stirrers: bench.stirrers.map(hurried) };
  return switchOff(quick, record.rf !== null, { watch }, givesUp);
}

async function makeSafe(left: BenchRecord): Promise<void> {
  const lock = new TesterLock(left.baseStation.resource);
  const log = (severity: 'warning' | 'error', message: string) =>
    logFor(dataFolder, left, severity, `Stirbench ended without warning. ${message}`);
  const startMs = performance.now();
  let problem = 'Another Stirbench has had the tester since.';
  for (let tries = 0; performance.now() - startMs < PATIENCE_MS; await sleep(RETRY_MS)) {
    const release = lock.takeAsGuardian();
    try {
      const record = read();
      const isTakenOver = !release && lock.isAttended('rf') && performance.now() - startMs > DYING_MS;
      // Whoever has made it safe, or has switched RF on anew, answers for it now.
      if (!record || isTakenOver) return;
      if (!release) continue;
      await attempt(record, lock, FIRST_TIMEOUT_MS * 2 ** Math.floor(tries++ / 2));
    } catch (error) {
      problem = messageOf(error);
      continue;
    } finally {
      release?.();
    }
    return log('warning', `The guardian switched off, and read back that ${whatWasOn(left)}.`);
  }
  log('error', `The guardian could not make the bench safe. ${problem}`);
}

// A shutdown or a log-off asks every process to end. This one must be the last.
onStopSignal(() => {});

void mainProcessEnded()
  .then(() => {
    const left = read();
    return left ? makeSafe(left) : undefined;
  })
  .catch((error: unknown) => new LogFile(dataFolder).write('error', `The guardian failed: ${traceOf(error)}`))
  .finally(() => process.exit());
