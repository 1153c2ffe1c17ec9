import { createInterface } from 'node:readline/promises';
import type { Command } from 'commander';
import { validate } from '../../shared/base/validate';
import { bandSchema } from '../../shared/model/cell';
import { selfCheckLines } from '../../shared/self-check-summary';
import { onStopSignal } from '../workstation/host/stop-signals';
import { number, type CommonOptions } from './arguments';
import { benchFrom } from './bench-argument';
import { EXIT_CODES, print, table } from './output';
import { withServices } from './with-services';

interface SelfCheckFlags extends CommonOptions {
  bench?: string;
  band: number;
  secondBand?: number;
  out?: string;
}

async function askAtTerminal(request: string, signal: AbortSignal, stop: () => void): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr }).on('SIGINT', stop);
  const ended = new Promise<string>((resolve) => terminal.once('close', () => resolve('')));
  const asked = terminal.question(`RF is off. ${request}\nType y when it is done, or Enter to skip: `, { signal });
  const reply = await Promise.race([asked.catch(() => ''), ended]);
  terminal.close();
  return /^y(es)?$/i.test(reply.trim());
}

export function addSelfCheckCommand(program: Command): void {
  program
    .command('self-check')
    .description('try the drivers, check levels by cable, and say what to set; RF goes on and the stirrers move')
    .option('--bench <file or name>', 'without it: the virtual bench')
    .option('--band <n>', 'a band that the device supports', number, 7)
    .option('--second-band <n>', 'another that it supports, to change to within the call; by default 3, or 7', number)
    .option('--out <file>', 'where the transcript goes; by default the data folder')
    .action((options: SelfCheckFlags) =>
      withServices(options, async (services) => {
        const stop = () => void services.benchTools.stop();
        const running = services.benchTools.selfCheck(
          benchFrom(services, options.bench),
          validate(bandSchema, options.band, 'band'),
          {
            secondBand: validate(bandSchema.optional(), options.secondBand, 'second band'),
            savePath: options.out,
            ask: process.stdin.isTTY ? (request, signal) => askAtTerminal(request, signal, stop) : undefined,
          },
        );
        const { passed, outcomes, notChecked, advice, path } = await running.finally(onStopSignal(stop));
        if (!passed) process.exitCode = EXIT_CODES.instrument;
        const rows = outcomes.map(({ instrument, check, passed, detail }) => [
          passed ? 'ok' : 'FAILED',
          instrument,
          check,
          detail,
        ]);
        print(options, { passed, outcomes, notChecked, advice, path }, () => [
          table(rows),
          ...selfCheckLines({ outcomes, notChecked, advice }),
          '',
          `The transcript is in ${path}`,
        ]);
      }),
    );
}
