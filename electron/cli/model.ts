import type { Command } from 'commander';
import { formatDb, formatPercent } from '../../shared/base/format';
import { validate } from '../../shared/base/validate';
import { gainPercentSchema } from '../../shared/methods/throughput/gain';
import { linkSettingsSchema, linkText, MODEL_NAMES } from '../../shared/model/link';
import { modelledLinkFrom } from '../../shared/model/receiver';
import { summariseModel } from '../../shared/model/summary';
import { gainFigures } from '../../shared/present/figures';
import { modelledLossFigures } from '../../shared/present/receiver-figures';
import { linkSettingsOf, number, withLinkOptions, type CommonOptions, type LinkOptions } from './arguments';
import { print, table } from './output';

export function addModelCommand(program: Command): void {
  withLinkOptions(program.command('model').description('PoD(1) and diversity gain of a device with ideal antennas'))
    .option('--gain-at <percent>', 'read diversity gain at 90 or 95 %', number)
    .action((options: CommonOptions & LinkOptions & { gainAt?: number }) => {
      const summary = summariseModel(
        modelledLinkFrom(validate(linkSettingsSchema, linkSettingsOf(options), 'set-up')),
        validate(gainPercentSchema, options.gainAt, 'command') / 100,
      );
      const levels = Object.entries(summary.levelsOverThresholdDb);
      print(options, summary, () => [
        table([
          ['Receiver model', MODEL_NAMES[summary.frequencyModel]],
          ['Set-up', linkText(summary)],
          ['PoD(1)', formatPercent(summary.podAtTis, 2)],
          ...gainFigures(summary.diversityGain, summary.gainPod, null),
          ...modelledLossFigures(summary),
          ...levels.map(([percent, levelDb]) => [`${percent} % level, over threshold`, formatDb(levelDb)]),
        ]),
        ...(summary.receiver
          ? []
          : ['An ideal receiver has no selectivity loss. For a real one, give --mcs and no --nfd.']),
      ]);
    });
}
