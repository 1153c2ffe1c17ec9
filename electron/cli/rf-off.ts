import type { Command } from 'commander';
import { InputError, InstrumentError, messageOf } from '../../shared/base/errors';
import { alertText, type SafetyAlert } from '../../shared/bench/safety';
import { alertsIn } from '../workstation/safety/bench-records';
import type { CommonOptions } from './arguments';
import { benchFrom } from './bench-argument';
import { alarm, print } from './output';
import { withServices } from './with-services';

export function tellAlerts(alerts: SafetyAlert[]): void {
  for (const alert of alerts) alarm(alertText(alert));
  if (alerts.length > 0) alarm('To switch off: stirbench rf-off. If you did so by hand: stirbench rf-off --by-hand');
}

export const tellAlertsIn = (dataFolder: string): void => tellAlerts(alertsIn(dataFolder));

export function addRfOffCommand(program: Command): void {
  program
    .command('rf-off')
    .description('switch off the RF and stop the stirrers that may have been left on, and read that back')
    .option('--bench <file or name>', 'this bench, whether or not it is known to be on')
    .option('--by-hand', 'send nothing: state that you switched off at the instruments')
    .action((options: CommonOptions & { bench?: string; byHand?: boolean }) =>
      withServices(options, async (services) => {
        const { safety } = services;
        if (options.bench && options.byHand)
          throw new InputError('--by-hand answers for every bench that is warned of, so it takes no --bench.');
        const bench = options.bench ? benchFrom(services, options.bench) : null;
        const alerts = bench ? [] : safety.state.alerts;
        if (bench) await safety.switchOff(bench);
        const problems: string[] = [];
        // One after another, since two benches may share a stirrer controller.
        for (const { id } of alerts) {
          if (options.byHand) safety.declareSafe(id);
          else await safety.makeSafe(id).catch((error: unknown) => problems.push(messageOf(error)));
        }
        if (problems.length > 0) throw new InstrumentError(problems.join('\n'));
        const benches = bench ? [bench.name] : alerts.map(({ benchName }) => benchName);
        const { rf } = safety.state;
        print(options, { benches, isReadBack: !options.byHand && benches.length > 0, rf }, () => [
          ...benches.map((name) => `${name}: off and still, ${options.byHand ? 'as you state' : 'as read back'}.`),
          ...(benches.length === 0 ? ['No bench was left on.'] : []),
          ...(rf === 'on' ? ['Another Stirbench is measuring, with RF on. Stop it there.'] : []),
        ]);
      }),
    );
}
