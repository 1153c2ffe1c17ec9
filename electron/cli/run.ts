import type { Command } from 'commander';
import { InputError } from '../../shared/base/errors';
import { parsePlan } from '../../shared/campaign/plan';
import { preflightSummary } from '../../shared/campaign/preflight';
import { number, readJson, type CommonOptions } from './arguments';
import { benchFrom } from './bench-argument';
import { campaignLines } from './campaign-lines';
import { followRun, type FollowOptions } from './follow-run';
import { EXIT_CODES, print, tell, warningLines } from './output';
import { withServices } from './with-services';

type RunOptions = CommonOptions & FollowOptions & { bench?: string };

const withRunOptions = (command: Command) =>
  command
    .option('--yes', 'answer yes to what is asked before the first batch')
    .option('--events', 'print the live state as JSON lines on standard error');

export function addRunCommands(program: Command): void {
  withRunOptions(program.command('run <plan>').description('run a campaign'))
    .option('--bench <file or name>', 'without it: the virtual bench, as fast as it goes')
    .option('--seed <n>', "the virtual bench's seed", number)
    .option('--serial <serial>', "in place of the plan's")
    .option('--lot <name>', "the lot to join, in place of the plan's; a new one is made")
    .option('--check', 'only check the plan, the calibration and the bench')
    .action((path: string, options: RunOptions & { seed?: number; check?: boolean; serial?: string; lot?: string }) => {
      const stated = parsePlan(readJson(path));
      const { serial = stated.device.serial, lot = stated.lot } = options;
      const plan = parsePlan({ ...stated, ...(lot !== undefined && { lot }), device: { ...stated.device, serial } });
      return withServices(options, async (services) => {
        const bench = benchFrom(services, options.bench, options.seed);
        const forecast = services.runs.forecast(plan, bench);
        if (forecast.problems[0]) throw new InputError(forecast.problems[0]);
        warningLines(services.store.serials.check(plan.device.serial, plan.lot).notices).forEach(tell);
        const lines = [preflightSummary(forecast), ...warningLines(forecast.warnings)];
        if (options.check) {
          const checked = await services.runs.check(plan, bench);
          if (checked.problems.length > 0) process.exitCode = EXIT_CODES.instrument;
          return print(options, checked, () => [
            ...lines,
            ...Object.entries(checked.identities).map((each) => each.join(': ')),
            ...checked.problems,
          ]);
        }
        lines.forEach(tell);
        const campaign = await followRun(services, bench, () => services.runs.start(plan, bench), options);
        print(options, campaign, () => campaignLines(campaign));
      });
    });

  withRunOptions(program.command('resume <id>').description('go on with an interrupted campaign'))
    .option('--bench <file or name>', 'without it: the bench that it began on')
    .option('--again <step...>', 'measure these steps anew, counted from 1; their old results are kept')
    .action((id: string, options: RunOptions & { again?: string[] }) =>
      withServices(options, async (services) => {
        const bench = options.bench ? benchFrom(services, options.bench) : services.store.campaigns.record(id).bench;
        const again = options.again?.map((step) => Number(step) - 1);
        const campaign = await followRun(services, bench, () => services.runs.resume(id, bench, again), options);
        print(options, campaign, () => campaignLines(campaign));
      }),
    );
}
