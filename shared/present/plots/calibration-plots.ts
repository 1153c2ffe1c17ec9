import type { ChamberCalibration, Curve } from '../../bench/calibration/calibration';
import { linspace } from '../../math/stats';
import { dbToLinear } from '../../base/units';
import { plotOf, type Plot, type Series } from '../../base/plot';

const measured = ({ x, y }: Curve, scale = 1): Series => ({
  name: 'Measured',
  colour: 0,
  style: x.length > 1 ? 'line' : 'points',
  points: x.map((each, index) => ({ x: each, y: scale * y[index]! })),
  inLegend: false,
});

export function calibrationPlots({ curves, simulated, coherenceBandwidthMhz }: ChamberCalibration): Plot[] {
  const rayleigh = linspace(-30, 10, 41).map((x) => ({ x, y: 100 * (1 - Math.exp(-dbToLinear(x))) }));
  return [
    plotOf({
      title: 'Transfer function',
      x: { label: 'Frequency', unit: 'MHz', decimals: 1 },
      y: { label: 'Transfer', unit: 'dB', decimals: 2 },
      series: [measured(curves.transfer)],
    }),
    plotOf({
      title: 'Delay profile',
      x: { label: 'Delay after the peak', unit: 'ns', decimals: 0 },
      y: { label: 'Power', unit: 'dB', decimals: 1, min: -60, max: 0 },
      series: [measured(curves.delayProfile)],
    }),
    plotOf({
      title: 'Frequency correlation',
      x: { label: 'Offset', unit: 'MHz', decimals: 2 },
      y: { label: 'Correlation', unit: '', decimals: 2, min: 0, max: 1 },
      series: [measured(curves.correlation)],
      rules: coherenceBandwidthMhz ? [{ axis: 'x', value: coherenceBandwidthMhz / 2, label: 'half of B_c' }] : [],
    }),
    plotOf({
      title: 'Distribution against Rayleigh',
      x: { label: 'Power over its mean', unit: 'dB', decimals: 0 },
      y: { label: 'Share below', unit: '%', decimals: 2, min: 0.1, max: 100, log: true },
      series: [
        { ...measured(curves.distribution, 100), style: 'points', inLegend: true },
        { name: 'Rayleigh', colour: 'muted', style: 'dashed', points: rayleigh },
      ],
    }),
  ]
    .filter(({ series }) => series[0]!.points.length > 0)
    .map((plot) => ({ ...plot, simulated }));
}
