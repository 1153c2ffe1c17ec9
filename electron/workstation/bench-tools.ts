import { join } from 'node:path';
import type { InstrumentHooks, Instruments } from '../../drivers/instruments';
import { arrival } from '../../drivers/positioner';
import type { Bench } from '../../shared/bench';
import type { SelfCheck } from '../../shared/calls/bench';
import type { CommandLogEntry } from '../../shared/command-log';
import { transcriptLine } from '../../shared/transcript';
import { InputError } from '../../shared/errors';
import { VERSION } from '../../shared/version';
import { runSelfCheck } from './self-check';
import type { Services } from './services';
import { withInstruments } from './with-instruments';
import { writeWhole } from './write-whole';

/** What the Bench screen does with instruments: one thing at a time, and it can be stopped. */
export class BenchTools {
  private current: { controller: AbortController; ended: Promise<unknown> } | null = null;

  constructor(private readonly services: Services) {}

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

  async selfCheck(bench: Bench, band: number, savePath?: string): Promise<SelfCheck> {
    const [commands, refusals]: [CommandLogEntry[], string[]] = [[], []];
    const hooks: InstrumentHooks = {
      log: (entry) => commands.push(entry),
      onRefusal: ({ message }) => void refusals.push(message),
    };
    const onStep = (progress: number, text: string) =>
      this.services.emit({ type: 'progress', task: 'self-check', progress, text });
    const outcomes = await this.use(bench, hooks, (instruments, signal) =>
      runSelfCheck(instruments, bench, band, refusals, signal, onStep),
    );
    const now = new Date().toISOString();
    const transcript = [
      `Stirbench ${VERSION}: self-check of ${bench.name}${bench.simulated ? ' (SIMULATED)' : ''}, ${now}`,
      ...outcomes.map(
        ({ instrument, check, passed, detail }) => `${passed ? 'ok    ' : 'FAILED'} ${instrument}: ${check}. ${detail}`,
      ),
      '',
      ...commands.map(transcriptLine),
    ].join('\n');
    const path =
      savePath ?? join(this.services.options.dataFolder, 'self-checks', `self-check-${now.replace(/[:.]/g, '-')}.txt`);
    await writeWhole(path, transcript);
    return { passed: outcomes.every(({ passed }) => passed), outcomes, transcript, path };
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
