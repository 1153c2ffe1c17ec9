import { Option, type Command } from 'commander';
import { SERVED_TRANSPORTS, type ServedTransport } from '../../drivers/virtual/serve-over';
import { startVirtualBench } from '../../drivers/virtual/bench';
import { validate } from '../../shared/validate';
import { virtualOptionsSchema } from '../../shared/virtual-options';
import { number, readJson, speed, type CommonOptions } from './arguments';
import { print, tell } from './output';
import { untilStopSignal } from '../workstation/stop-signals';

interface VirtualBenchOptions extends CommonOptions {
  options?: string;
  seed?: number;
  transport?: ServedTransport;
  tester?: string;
  speed?: number | 'max';
}

export function addVirtualBenchCommand(program: Command): void {
  program
    .command('virtual-bench')
    .description('serve the virtual instruments on loopback, and print a bench file for them')
    .option('--seed <n>', 'the same seed gives the same chamber', number)
    .option('--speed <factor>', '1 for real speed, or "max" (the default)', speed)
    .option('--tester <driver>', 'anritsu-mt8820c (the default), anritsu-mt8821c or rs-cmw500')
    .addOption(new Option('--transport <name>', 'how the tester is reached').choices(SERVED_TRANSPORTS))
    .option('--options <file>', 'a JSON file of further settings')
    .action(async ({ options: path, seed, speed, tester, transport }: VirtualBenchOptions) => {
      const fromFile = validate(virtualOptionsSchema, path ? readJson(path) : {}, 'virtual bench');
      const options = {
        ...fromFile,
        seed: seed ?? fromFile.seed,
        speed: speed ?? fromFile.speed,
        tester: tester ?? fromFile.tester,
      };
      const running = await startVirtualBench(validate(virtualOptionsSchema, options, 'virtual bench'), 0, transport);
      const stopped = untilStopSignal();
      print({ json: true }, running.bench, () => []);
      tell('The virtual bench is running. Ctrl-C stops it.');
      await stopped;
      await running.close();
    });
}
