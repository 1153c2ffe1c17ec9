import type { Command } from 'commander';
import { bandSchema } from '../../shared/plan';
import { validate } from '../../shared/validate';
import { onStopSignal } from '../workstation/stop-signals';
import { number, type CommonOptions } from './arguments';
import { benchFrom } from './bench-argument';
import { EXIT_CODES, print, table } from './output';
import { withServices } from './with-services';

export function addSelfCheckCommand(program: Command): void {
  program
    .command('self-check')
    .description('try every command that the drivers use, and save a transcript; RF goes on and the stirrers move')
    .option('--bench <file or name>', 'without it: the virtual bench')
    .option('--band <n>', 'a band that the device supports', number, 7)
    .option('--out <file>', 'where the transcript goes; by default the data folder')
    .action((options: CommonOptions & { bench?: string; band: number; out?: string }) =>
      withServices(options, async (services) => {
        const running = services.benchTools.selfCheck(
          benchFrom(services, options.bench),
          validate(bandSchema, options.band, 'band'),
          options.out,
        );
        const { passed, outcomes, path } = await running.finally(onStopSignal(() => void services.benchTools.stop()));
        if (!passed) process.exitCode = EXIT_CODES.instrument;
        const rows = outcomes.map(({ instrument, check, passed, detail }) => [
          passed ? 'ok' : 'FAILED',
          instrument,
          check,
          detail,
        ]);
        print(options, { passed, outcomes, path }, () => [table(rows), `The transcript is in ${path}`]);
      }),
    );
}
