import { linspace } from '../../math/stats';
import { frequencyModelOf, MODEL_NAMES, paperLink, type Link } from '../../model/link';
import { levelOverThresholdDb } from '../../model/pod';
import type { LossCurves, ReceiverSetUp } from '../../model/receiver';
import { podOfLogOdds } from '../../model/receiver-table';
import { plotOf, POD_AXIS, type Axis, type Plot, type Series } from '../../base/plot';

/** The modelled selectivity loss against each setting, on one scale, with the set-up itself marked. */
export function lossPlots({ byBandwidth, byDelaySpread, byMcs }: LossCurves, setUp: ReceiverSetUp): Plot[] {
  const topDb = Math.max(0.1, ...[...byBandwidth, ...byDelaySpread, ...byMcs].map(({ lossDb }) => lossDb));
  const against = <Key extends keyof ReceiverSetUp>(
    key: Key,
    losses: Record<Key | 'lossDb', number>[],
    name: string,
    x: Axis,
  ) => {
    const points = losses.map((each) => ({ x: each[key], y: each.lossDb }));
    return plotOf({
      title: `Modelled loss against ${name}`,
      x: { ...x, min: 0 },
      y: { label: 'Selectivity loss', unit: 'dB', decimals: 2, min: 0, max: Math.ceil(2.1 * topDb) / 2 },
      series: [{ name: 'Selectivity loss', colour: 0, style: 'joined-points', points, inLegend: false }],
      marks: points.filter((point) => point.x === setUp[key]).map((point) => ({ ...point, colour: 1 })),
    });
  };
  return [
    against('bandwidthMhz', byBandwidth, 'bandwidth', { label: 'Bandwidth', unit: 'MHz', decimals: 1 }),
    against('delaySpreadNs', byDelaySpread, 'delay spread', { label: 'Delay spread', unit: 'ns', decimals: 0 }),
    against('mcs', byMcs, 'MCS', { label: 'MCS', unit: '', decimals: 0 }),
  ];
}

/** The real receiver's curve beside the two ideal ones, for lossless antennas and the same threshold by cable. */
export function receiversPlot(real: Link): Plot {
  const pods = linspace(-5.5, 4.6, 80).map(podOfLogOdds);
  const seriesOf = (link: Link, colour: number): Series => ({
    name: MODEL_NAMES[frequencyModelOf(link)],
    colour,
    style: link.receiver ? 'line' : 'dashed',
    points: pods.map((pod) => ({ x: levelOverThresholdDb(link, pod), y: 100 * pod })),
  });
  return plotOf({
    title: 'Modelled PoD, ideal antennas',
    x: { label: 'Power over the conducted 50 % level', unit: 'dB', decimals: 2 },
    y: POD_AXIS,
    series: [real, paperLink(real), { ...real, receiver: undefined }].map(seriesOf),
  });
}
