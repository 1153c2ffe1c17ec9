import type { Command } from 'commander';
import { parseBench } from '../../shared/bench';
import { parsePlan } from '../../shared/plan';
import { number, readJson, type CommonOptions } from './arguments';
import { campaignLines } from './campaign-lines';
import { followRun, readiness } from './follow-run';
import { print } from './output';
import { withServices } from './with-services';

interface RunOptions extends CommonOptions {
  bench?: string;
  seed?: number;
  yes?: boolean;
}

export function addRunCommand(program: Command): void {
  program
    .command('run <plan>')
    .description('run a campaign')
    .option('--bench <file>', 'without it: the virtual bench, as fast as it goes')
    .option('--seed <n>', "the virtual bench's seed", number)
    .option('--yes', 'the bench is already set up as the first step needs')
    .action((path: string, options: RunOptions) =>
      withServices(options, async (services) => {
        const plan = parsePlan(readJson(path));
        const bench = parseBench(options.bench ? readJson(options.bench) : { virtual: { seed: options.seed } });
        const campaign = await followRun(
          services,
          () => services.runs.start(plan, bench),
          readiness(bench, options.yes),
        );
        print(options, campaign, () => campaignLines(campaign));
      }),
    );
}
