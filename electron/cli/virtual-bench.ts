import { dirname, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { driversWithTwin, virtualOptionsSchema } from '../../drivers/bench-file';
import { startVirtualBench } from '../../drivers/virtual/bench';
import { SERVED_TRANSPORTS, type ServedTransport } from '../../drivers/virtual/serve-over';
import { InputError } from '../../shared/base/errors';
import { validate } from '../../shared/base/validate';
import type { VirtualOptions } from '../../shared/bench/virtual-options';
import { untilStopSignal } from '../workstation/host/stop-signals';
import { number, readJson, speed, type CommonOptions } from './arguments';
import { readBenchFilesFirst } from './bench-argument';
import { print, tell } from './output';
import { isObject, withReplayFiles } from './replay-files';

interface VirtualBenchOptions extends CommonOptions {
  options?: string;
  seed?: number;
  transport?: ServedTransport;
  tester?: string;
  speed?: number | 'max';
  replay?: string;
  replayConducted?: string;
  delaySpread?: number;
}

const given = (values: object) => Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));

/** The flags, laid over the file of settings. */
async function optionsFrom(flags: VirtualBenchOptions): Promise<VirtualOptions> {
  const { options: path, seed, speed, tester } = flags;
  const fromFile = path ? readJson(path) : {};
  if (!isObject(fromFile)) throw new InputError(`${path} must hold the virtual bench's settings as a JSON object.`);
  const replay = given({
    thresholdsFile: flags.replay && resolve(flags.replay),
    conductedFile: flags.replayConducted && resolve(flags.replayConducted),
    delaySpreadNs: flags.delaySpread,
  });
  const stated = { ...fromFile, ...given({ seed, speed, tester }) };
  if (Object.keys(replay).length > 0) stated.replay = { ...(isObject(fromFile.replay) && fromFile.replay), ...replay };
  return validate(virtualOptionsSchema, await withReplayFiles(stated, dirname(path ?? '.')), 'virtual bench');
}

export function addVirtualBenchCommand(program: Command): void {
  readBenchFilesFirst(program);
  const [usual, ...others] = driversWithTwin('tester');
  program
    .command('virtual-bench')
    .description('serve the virtual instruments on loopback, and print a bench file for them')
    .option('--seed <n>', 'the same seed gives the same chamber', number)
    .option('--speed <factor>', '1 for real speed, or "max" (the default)', speed)
    .option(
      '--tester <driver>',
      `${usual} (the default), ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(others)}`,
    )
    .addOption(new Option('--transport <name>', 'how the tester is reached').choices(SERVED_TRANSPORTS))
    .option('--replay <file>', "play a lab's stepped thresholds in place of the virtual device")
    .option('--replay-conducted <file>', "with --replay: the same device's conducted curve")
    .option('--delay-spread <ns>', 'with --replay: that of the chamber they were measured in', number)
    .option('--options <file>', 'a JSON file of further settings')
    .action(async (flags: VirtualBenchOptions) => {
      const running = await startVirtualBench(await optionsFrom(flags), 0, flags.transport);
      running.chamber.onRefusal = tell;
      const stopped = untilStopSignal();
      print({ json: true }, running.bench, () => []);
      tell('The virtual bench is running. Ctrl-C stops it.');
      await stopped;
      await running.close();
    });
}
