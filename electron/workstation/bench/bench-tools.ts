import { join } from 'node:path';
import type { InstrumentHooks, Instruments } from '../../../drivers/instruments';
import { arrival } from '../../../drivers/roles/positioner';
import { usualArrangement } from '../../../shared/campaign/arrangement';
import type { Bench } from '../../../shared/bench/bench';
import type { WorkstationEvent } from '../../../shared/api/api';
import type { SelfCheck } from '../../../shared/api/calls/bench';
import type { CommandLogEntry } from '../../../shared/bench/command-log';
import { selfCheckLines, wasSimulated } from '../../../shared/self-check-summary';
import { transcriptLine } from '../../../shared/bench/transcript';
import { InputError } from '../../../shared/base/errors';
import { VERSION } from '../../../shared/base/version';
import { runSelfCheck } from './self-check';
import { withInstruments, type BenchAccess } from './with-instruments';
import { writeWhole } from '../host/write-whole';

interface ToolServices {
  readonly options: { dataFolder: string };
  readonly benchAccess: BenchAccess;
  emit(event: WorkstationEvent): void;
}

interface SelfCheckOptions {
  secondBand?: number;
  savePath?: string;
  /** Says whether a person did what is requested. Left out, there is nobody to ask. */
  ask?: (request: string, signal: AbortSignal) => Promise<boolean>;
}

/** What the Bench screen does with instruments: one thing at a time, and it can be stopped. */
export class BenchTools {
  /** What a self-check is waiting for a person to do. */
  question: { request: string; answer(isDone: boolean): void } | null = null;
  private current: { controller: AbortController; ended: Promise<unknown> } | null = null;

  constructor(private readonly services: ToolServices) {}

  identify(bench: Bench, role: 'tester' | 'antennaSwitch' | 'analyser' | number): Promise<string> {
    return this.use(bench, {}, (instruments) =>
      present(typeof role === 'number' ? instruments.stirrers[role] : instruments[role]).identify(),
    );
  }

  /** Moves a stirrer, or with no target only reads it. Gives its position. */
  jog(bench: Bench, index: number, targetDeg?: number): Promise<number> {
    return this.use(bench, {}, async ({ stirrers }, signal) => {
      const stirrer = present(stirrers[index]);
      if (targetDeg === undefined) return stirrer.positionDeg();
      try {
        await stirrer.seek(targetDeg);
        return await arrival(stirrer, targetDeg, signal);
      } finally {
        await stirrer.stop();
      }
    });
  }

  async selfCheck(bench: Bench, band: number, options: SelfCheckOptions = {}): Promise<SelfCheck> {
    const { secondBand = band === 3 ? 7 : 3, savePath, ask } = options;
    if (secondBand === band) throw new InputError(`The second band must be another than band ${band}.`);
    const { arrangements } = this.services.benchAccess.store;
    const [commands, refusals]: [CommandLogEntry[], string[]] = [[], []];
    const hooks: InstrumentHooks = {
      log: (entry) => commands.push(entry),
      onRefusal: ({ message }) => void refusals.push(message),
    };
    const onStep = (progress: number, text: string) =>
      this.services.emit({ type: 'progress', task: 'self-check', progress, text });
    const findings = await this.use(bench, hooks, (instruments, signal) => {
      const recable = async (request: string, cables: number) => {
        const isDone = (await ask?.(request, signal)) ?? false;
        // So that the next run asks for the device to go back into the chamber.
        if (isDone) arrangements.set(bench, { ...usualArrangement(bench), ...arrangements.of(bench), cables });
        return isDone;
      };
      const path = !bench.virtualOperator && arrangements.of(bench)?.cables ? 'cable' : 'air';
      return runSelfCheck({ instruments, bench, band, secondBand, path, signal, recable }, refusals, onStep);
    });
    const { outcomes } = findings;
    const now = new Date().toISOString();
    const transcript = [
      `Stirbench ${VERSION}: self-check of ${bench.name}${wasSimulated(bench, outcomes) ? ' (SIMULATED)' : ''}, ${now}`,
      ...outcomes.map(
        ({ instrument, check, passed, detail }) => `${passed ? 'ok    ' : 'FAILED'} ${instrument}: ${check}. ${detail}`,
      ),
      ...selfCheckLines(findings),
      '',
      ...commands.map(transcriptLine),
    ].join('\n');
    const path =
      savePath ?? join(this.services.options.dataFolder, 'self-checks', `self-check-${now.replace(/[:.]/g, '-')}.txt`);
    await writeWhole(path, transcript);
    return { passed: outcomes.every(({ passed }) => passed), ...findings, transcript, path };
  }

  /** Holds a request as `question` until it is answered. A stop declines it. */
  awaitAnswer(request: string, signal: AbortSignal): Promise<boolean> {
    return new Promise<boolean>((answer) => {
      if (signal.aborted) return answer(false);
      signal.addEventListener('abort', () => answer(false), { once: true });
      this.question = { request, answer };
      this.services.emit({ type: 'progress', task: 'self-check', progress: 0, text: request });
    }).finally(() => (this.question = null));
  }

  /** Settles when whatever was going on has left the bench safe. */
  async stop(): Promise<void> {
    this.current?.controller.abort(new InputError('It was stopped.'));
    await this.current?.ended.catch(() => {});
  }

  use<Value>(
    bench: Bench,
    hooks: InstrumentHooks,
    work: (instruments: Instruments, signal: AbortSignal) => Promise<Value>,
  ): Promise<Value> {
    if (this.current) throw new InputError('The bench is busy. Wait, or press Stop.');
    const controller = new AbortController();
    const ended = withInstruments(bench, { ...this.services.benchAccess, ...hooks }, (instruments) =>
      work(instruments, controller.signal),
    );
    this.current = { controller, ended };
    return ended.finally(() => (this.current = null));
  }
}

function present<Found>(instrument: Found | null | undefined): Found {
  if (!instrument) throw new InputError('The bench has no such instrument.');
  return instrument;
}
