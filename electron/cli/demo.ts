import type { Command } from 'commander';
import { join } from 'node:path';
import { parseBench } from '../../drivers/bench-file';
import { usualLoadingOf, type Bench } from '../../shared/bench/bench';
import { usualArrangement } from '../../shared/campaign/arrangement';
import { parsePlan } from '../../shared/campaign/plan';
import { orderSteps } from '../../shared/campaign/step-order';
import { stepsOf } from '../../shared/campaign/steps';
import { writeWhole } from '../workstation/host/write-whole';
import type { Services } from '../workstation/services';
import { newCampaignId } from '../workstation/store/campaign-store';
import type { CommonOptions } from './arguments';
import { campaignLines } from './campaign-lines';
import { followRun } from './follow-run';
import { print, tell } from './output';
import { writeReport } from './report';
import { withServices } from './with-services';

const DEMO_PLAN = {
  device: { name: 'Demo dongle', serial: 'virtual' },
  methods: ['sweep'],
  bands: [3, 7],
  bandwidthsMhz: [10, 20],
  antennas: ['1x1', '2x2'],
};

/** TRP comes last, once for each band, in the call that the last sweep leaves up. */
const DEMO_TRP = { ...DEMO_PLAN, methods: ['trp'], bandwidthsMhz: [20], antennas: ['2x2'] };

/** A plan measures every combination of its lists, so the campaign is stored with its own, fewer steps. */
function startDemo({ store, runs }: Services, bench: Bench): string {
  const steps = [DEMO_PLAN, DEMO_TRP].flatMap(
    (part) => orderSteps(stepsOf(parsePlan(part), usualLoadingOf(bench)), bench, usualArrangement(bench)).steps,
  );
  const plan = parsePlan({ ...DEMO_PLAN, methods: [...DEMO_PLAN.methods, ...DEMO_TRP.methods] });
  const createdAt = new Date().toISOString();
  const id = newCampaignId(createdAt);
  store.database.transaction(() =>
    store.campaigns.add({ id, status: 'interrupted', simulated: true, createdAt, error: null, plan, bench, steps }),
  );
  return runs.resume(id);
}

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description('a band 3 and band 7 campaign of TIS and TRP on the virtual bench')
    .option('--out <folder>', 'where to write the report, and the results as JSON; without it, the report goes here')
    .action((options: CommonOptions & { out?: string }) =>
      withServices(options, async (services) => {
        const bench = parseBench({ virtual: {} });
        const campaign = await followRun(services, bench, () => startDemo(services, bench), {});
        if (options.out) {
          const path = join(options.out, 'stirbench-demo.json');
          await writeWhole(path, JSON.stringify(campaign, null, 2));
          tell(`Wrote ${path}`);
        }
        await writeReport(services, { campaign }, join(options.out ?? '.', 'stirbench-demo.pdf'), {});
        print(options, campaign, () => campaignLines(campaign));
      }),
    );
}
