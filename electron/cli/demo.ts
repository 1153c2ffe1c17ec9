import type { Command } from 'commander';
import { join } from 'node:path';
import { parseBench } from '../../drivers/bench-file';
import { parsePlan } from '../../shared/campaign/plan';
import { writeWhole } from '../workstation/host/write-whole';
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

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description('a band 3 and band 7 campaign on the virtual bench')
    .option('--out <folder>', 'where to write the report, and the results as JSON; without it, the report goes here')
    .action((options: CommonOptions & { out?: string }) =>
      withServices(options, async (services) => {
        const bench = parseBench({ virtual: {} });
        const campaign = await followRun(services, bench, () => services.runs.start(parsePlan(DEMO_PLAN), bench), {});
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
