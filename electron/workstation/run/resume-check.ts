import { isDeepStrictEqual } from 'node:util';
import { testerTraitsOf } from '../../../drivers/models';
import { formatDb } from '../../../shared/base/format';
import type { Bench } from '../../../shared/bench/bench';
import { mixesTwoPortPower } from '../../../shared/bench/two-ports';
import { conditionsFor } from '../../../shared/campaign/step-conditions';
import type { RunContext } from './context';

/**
 * Warns before a campaign goes on with other instruments or another calibration than it began with. If the user
 * accepts, a half-measured step starts again, so that no result mixes the two.
 */
export async function confirmSameBench(run: RunContext, identities: Record<string, string>): Promise<void> {
  const { campaigns } = run.store;
  const { id, bench, steps } = run.campaign;
  const measurements = campaigns.measurements(id);
  const before = measurements.at(-1)?.identities;
  const stored = campaigns.record(id).bench;
  const differences = before ? [...instrumentChanges(before, identities), ...calibrationChanges(run, stored)] : [];
  if (differences.length > 0) {
    await run.ask(
      `Warning: this campaign began on a different bench. ${differences.join(' ')} If you go on, a half-measured step starts again.`,
    );
    for (const { status, stepIndex, isSuperseded } of measurements)
      if (status === 'open' && !isSuperseded) campaigns.supersede(run.campaign, stepIndex);
  }
  for (const { status, stepIndex, isSuperseded, ...measured } of campaigns.measurements(id)) {
    if (status !== 'open' || isSuperseded || !mixesTwoPortPower({ ...steps[stepIndex]!, ...measured }, bench)) continue;
    run.log('warning', `Step ${stepIndex + 1} starts again, since two ports are now driven at another power.`);
    campaigns.supersede(run.campaign, stepIndex);
  }
  campaigns.setBench(id, bench);
  if (run.campaign.simulated) campaigns.markSimulated(id);
}

function instrumentChanges(before: Record<string, string>, now: Record<string, string>): string[] {
  return Object.keys({ ...before, ...now })
    .filter((name) => before[name] !== now[name])
    .map((name) => `${name} was "${before[name] ?? 'absent'}" and is now "${now[name] ?? 'absent'}".`);
}

function calibrationChanges({ campaign: { steps, plan, bench } }: RunContext, stored: Bench): string[] {
  for (const step of steps) {
    const [before, now] = [
      conditionsFor(step, plan, stored, testerTraitsOf(stored)),
      conditionsFor(step, plan, bench, testerTraitsOf(bench)),
    ];
    if (isDeepStrictEqual(before, now)) continue;
    return [
      `The calibration differs: path loss was ${formatDb(before.pathLossDb)} with N_fd ${before.nfd}, and is now ${formatDb(now.pathLossDb)} with N_fd ${now.nfd}.`,
    ];
  }
  return [];
}
