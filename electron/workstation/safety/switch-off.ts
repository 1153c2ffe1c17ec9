import { setTimeout as sleep } from 'node:timers/promises';
import { parseBench } from '../../../drivers/bench-file';
import { Instruments, type InstrumentHooks } from '../../../drivers/instruments';
import { InstrumentError, messageOf } from '../../../shared/base/errors';
import type { Bench } from '../../../shared/bench/bench';
import { RF_WARNING, STIRRER_WARNING } from '../../../shared/bench/safety';
import type { LogEntry } from '../../../shared/campaign/campaign';
import { LogFile } from '../host/log-file';
import { Store } from '../store/store';
import type { BenchRecord } from './bench-records';

export const RETRY_MS = 250;

/** Only what the record has as on: the rest may be in someone's hands by now. */
export function benchOf({ benchName, simulated, baseStation, stirrers }: BenchRecord): Bench {
  return { ...parseBench({ name: benchName, simulated, baseStation }), stirrers: stirrers.map(({ config }) => config) };
}

/** Needs the tester's lock. Resolves only when all was read back. Once `givesUp`, commands are cancelled. */
export async function switchOff(
  bench: Bench,
  hasRf: boolean,
  hooks: InstrumentHooks,
  givesUp: () => boolean = () => false,
): Promise<void> {
  const instruments = new Instruments(bench, hooks);
  const canceller = setInterval(() => givesUp() && instruments.cancel(), 50);
  let firstTriesLeft = 2;
  // A silent instrument takes long to fail, and the other is tried again meanwhile.
  async function problemOf(work: () => Promise<void>, warning: string): Promise<string[]> {
    const tryOnce = () =>
      work().then(
        () => [],
        (error: unknown) => [`${warning}. ${messageOf(error)}`],
      );
    let problem = await tryOnce();
    firstTriesLeft--;
    while (problem.length > 0 && firstTriesLeft > 0 && !givesUp()) problem = await sleep(RETRY_MS).then(tryOnce);
    return problem;
  }
  const problems = await Promise.all([
    problemOf(async () => (hasRf ? instruments.tester.rfOff() : undefined), RF_WARNING),
    problemOf(() => instruments.stopStirrers(), STIRRER_WARNING),
  ]);
  await instruments.close().finally(() => clearInterval(canceller));
  if (problems.flat().length > 0) throw new InstrumentError(problems.flat().join(' '));
}

export const whatWasOn = ({ rf, stirrers }: BenchRecord): string =>
  [rf && 'RF is off', stirrers.length > 0 && 'the stirrers are still'].filter(Boolean).join(' and ');

/** In the log file, and in the log of the campaign that had the bench. */
export function logFor(
  dataFolder: string,
  { benchName, campaignId }: Pick<BenchRecord, 'benchName' | 'campaignId'>,
  severity: LogEntry['severity'],
  message: string,
): void {
  const logFile = new LogFile(dataFolder);
  logFile.write(severity, `${campaignId ?? benchName}: ${message}`);
  if (!campaignId) return;
  let store: Store | undefined;
  try {
    store = new Store(dataFolder);
    store.campaigns.addLog(campaignId, { at: new Date().toISOString(), severity, message });
  } catch (error) {
    logFile.write('error', `${campaignId}: its log cannot be written. ${messageOf(error)}`);
  } finally {
    store?.database.close();
  }
}
