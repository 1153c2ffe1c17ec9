import { formatDbm } from '../../base/format';
import { plotOf, type Plot } from '../../base/plot';
import { linspace } from '../../math/stats';
import { podModel } from '../../model/pod';
import type { Shown } from '../common/analysis';
import type { PowerAnalysis } from './power';
import type { TrpAnalysis } from './reading';

export function powerTracePlot(
  { powerTrace, simulated }: Shown<PowerAnalysis>,
  label: string,
  meanDbm: number | null,
): Plot {
  const levelsDbm = powerTrace.map(({ y }) => y);
  return plotOf({
    title: 'Received power against time',
    x: { label: 'Measuring time', unit: 's', decimals: 1, min: 0, max: Math.max(2, powerTrace.at(-1)?.x ?? 0) },
    y: {
      label: 'Received power, plus path loss',
      unit: 'dBm',
      decimals: 2,
      ...(meanDbm !== null && {
        min: Math.floor(Math.min(...levelsDbm) - 1),
        max: Math.ceil(Math.max(...levelsDbm) + 1),
      }),
    },
    series: [{ name: 'Measured', colour: 0, style: 'line', points: powerTrace }],
    rules: meanDbm === null ? [] : [{ axis: 'y', value: meanDbm, label: `${label} ${formatDbm(meanDbm)}` }],
    simulated,
  });
}

/** The model is one antenna's power over the uplink's width, which is Rayleigh's where the chamber is not known. */
export function distributionPlot({ distribution, trpDbm, profile, simulated }: Shown<TrpAnalysis>): Plot {
  const meanDbm = trpDbm ?? 0;
  const model = podModel({ tx: 1, rx: 1, nfd: 1, profile });
  const modelled = linspace(-25, 10, 140).map((overDb) => ({ x: meanDbm + overDb, y: 1 - model.pod(-overDb) }));
  return plotOf({
    title: 'Distribution of received power',
    x: {
      label: 'Received power, plus path loss',
      unit: 'dBm',
      decimals: 2,
      min: Math.floor(meanDbm - 25),
      max: Math.ceil(meanDbm + 10),
    },
    y: { label: 'CDF', unit: '', decimals: 4, min: 0.001, max: 1, log: true },
    series: [
      { name: 'Measured', colour: 0, style: 'points', points: distribution.map(({ x, y }) => ({ x: meanDbm + x, y })) },
      {
        name: profile ? 'Model' : 'Rayleigh',
        colour: 1,
        style: 'dashed',
        points: modelled.filter(({ y }) => y > 1e-4),
      },
    ],
    rules: trpDbm === null ? [] : [{ axis: 'x', value: trpDbm, label: `TRP ${formatDbm(trpDbm)}` }],
    simulated,
  });
}
