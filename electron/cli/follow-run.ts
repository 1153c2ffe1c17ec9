import type { Bench } from '../../shared/bench';
import { createInterface } from 'node:readline/promises';
import type { Campaign } from '../../shared/campaign';
import { formatDuration } from '../../shared/format';
import type { LiveRun } from '../../shared/live';
import { cellLabel } from '../../shared/steps';
import type { Services } from '../workstation/services';
import { EXIT_CODES, tell } from './output';
import { ProgressBar } from './progress-bar';
import { onStopSignal } from './with-services';

/**
 * Shows a run on standard error until it ends, and sets the exit code.
 * `ready` says which prompts need no asking. A person can vouch only for the one before the first batch.
 */
export async function followRun(
  services: Services,
  start: () => string,
  ready: 'always' | 'at-start' | 'never',
): Promise<Campaign> {
  const { runs } = services;
  const bar = new ProgressBar();
  const ended = new AbortController();
  let told: unknown = null;
  let prompt: string | null = null;
  const stopListening = services.listen((event) => {
    if (event.type !== 'run') return;
    const { run } = event;
    const entry = run.log.at(-1);
    if (entry && entry !== told) bar.interject(entry.message);
    told = entry;
    if (run.prompt && !prompt) void answer(run);
    prompt = run.prompt;
    const timeLeft = run.secondsLeft === null ? '' : `, about ${formatDuration(run.secondsLeft)} left`;
    if (!prompt)
      bar.show(run.progress, `step ${run.stepIndex + 1} of ${run.stepCount}, ${cellLabel(run.step)}${timeLeft}`);
  });

  async function answer({ campaignId, sampledAtMs }: LiveRun): Promise<void> {
    if (ready === 'always' || (ready === 'at-start' && sampledAtMs === null)) return runs.control('continue');
    if (!process.stdin.isTTY)
      return runs.stop(`There is no terminal to ask. When that is done: stirbench resume ${campaignId} --yes`);
    const terminal = createInterface({ input: process.stdin, output: process.stderr });
    terminal.on('SIGINT', () => runs.control('stop'));
    const asked = terminal.question('Press Enter when that is done. ', { signal: ended.signal });
    await asked
      .then(
        () => runs.control('continue'),
        () => runs.control('stop'),
      )
      .finally(() => terminal.close());
  }

  const restoreSignals = onStopSignal(() => runs.control('stop'));
  try {
    const id = start();
    await runs.ended;
    const outcome = runs.live!.outcome!;
    bar.clear();
    if (outcome.status === 'interrupted') tell(`Campaign ${id} is interrupted. Everything measured so far is stored.`);
    if (outcome.status !== 'complete') process.exitCode = EXIT_CODES[outcome.error?.kind ?? 'instrument'];
    return { ...services.store.campaigns.campaign(id), ...outcome };
  } finally {
    ended.abort();
    restoreSignals();
    stopListening();
  }
}

/** A virtual chamber makes its own changes, so `--yes` covers them all there. */
export const readiness = (bench: Bench, yes = false) =>
  bench.virtual || (yes && bench.virtualOperator) ? 'always' : yes ? 'at-start' : 'never';
