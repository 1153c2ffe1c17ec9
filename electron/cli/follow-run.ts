import type { LiveRun } from '../../shared/api/live';
import { formatDuration } from '../../shared/base/format';
import type { Bench } from '../../shared/bench/bench';
import type { Campaign } from '../../shared/campaign/campaign';
import { stepLabel } from '../../shared/campaign/steps';
import { onStopSignal } from '../workstation/host/stop-signals';
import type { Services } from '../workstation/services';
import { EXIT_CODES, tell } from './output';
import { ProgressBar } from './progress-bar';
import { tellAlerts } from './rf-off';
import { onWake } from './wake';
import { createInterface } from 'node:readline/promises';

export interface FollowOptions {
  /** A person can vouch only for what is asked before the first batch. A virtual chamber makes its own changes. */
  yes?: boolean;
  events?: boolean;
}

/** Shows a run on standard error until it ends, answers its prompts, and sets the exit code. */
export async function followRun(
  services: Services,
  bench: Bench,
  start: () => string,
  { yes, events }: FollowOptions,
): Promise<Campaign> {
  const { runs } = services;
  const bar = new ProgressBar();
  const ended = new AbortController();
  let told: unknown = null;
  let prompt: string | null = null;
  const stopListening = services.listen((event) => {
    if (event.type !== 'run') return;
    const { run } = event;
    if (events) process.stderr.write(`${JSON.stringify(run)}\n`);
    const entry = run.log.at(-1);
    if (entry && entry !== told) bar.interject(entry.message);
    told = entry;
    if (run.prompt && !prompt) void answer(run);
    prompt = run.prompt;
    const timeLeft = run.secondsLeft === null ? '' : `, about ${formatDuration(run.secondsLeft)} left`;
    if (!prompt)
      bar.show(run.progress, `step ${run.stepIndex + 1} of ${run.stepCount}, ${stepLabel(run.step)}${timeLeft}`);
  });

  async function answer({ campaignId, sampledAtMs }: LiveRun): Promise<void> {
    if (bench.virtual || (yes && (bench.virtualOperator || sampledAtMs === null))) return runs.control('continue');
    if (!process.stdin.isTTY)
      return runs.stop(`There is no terminal to ask. To answer yes: stirbench resume ${campaignId} --yes`);
    const terminal = createInterface({ input: process.stdin, output: process.stderr });
    terminal.on('SIGINT', () => runs.control('stop'));
    const asked = terminal.question('Press Enter to go on, or Ctrl-C to stop. ', { signal: ended.signal });
    await asked
      .then(
        () => runs.control('continue'),
        () => runs.control('stop'),
      )
      .finally(() => terminal.close());
  }

  const restoreSignals = onStopSignal(() => runs.control('stop'));
  const stopWaking = onWake(() => services.wake());
  try {
    tellAlerts(services.safety.state.alerts);
    const id = start();
    await runs.ended;
    const outcome = runs.live!.outcome!;
    bar.clear();
    if (outcome.status === 'interrupted')
      tell(`Campaign ${id} is interrupted. Everything measured so far is stored. To go on: stirbench resume ${id}`);
    if (outcome.status !== 'complete') process.exitCode = EXIT_CODES[outcome.error?.kind ?? 'instrument'];
    else if (outcome.verdict === 'fail') process.exitCode = EXIT_CODES.limit;
    return { ...services.store.campaigns.campaign(id), status: outcome.status, error: outcome.error };
  } finally {
    ended.abort();
    restoreSignals();
    stopWaking();
    stopListening();
  }
}
