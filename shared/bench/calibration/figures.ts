import type { Figure } from '../../base/figure';
import { formatCount, formatDb, formatNumber, formatPlusMinus, NO_VALUE } from '../../base/format';
import { BANDWIDTHS_MHZ } from '../../lte/bandwidth';
import { frequencyDiversityOrder } from '../../model/link';
import type { ChamberCalibration } from './calibration';

export const nfdOf = ({ coherenceBandwidthMhz }: ChamberCalibration, bandwidthMhz: number): number | null =>
  coherenceBandwidthMhz === null ? null : frequencyDiversityOrder(bandwidthMhz, coherenceBandwidthMhz);

export function chamberFigures(
  chamber: ChamberCalibration,
  bandwidthsMhz: readonly number[] = BANDWIDTHS_MHZ,
): Figure[] {
  const { rayleigh } = chamber;
  return [
    ['Transfer', `${formatDb(chamber.transferDb)} ${formatPlusMinus(chamber.uncertaintyDb)}`],
    ['Span', `${chamber.startHz / 1e6} to ${chamber.stopHz / 1e6} MHz, ${formatCount(chamber.points, 'point')}`],
    ['Delay spread', formatNumber(chamber.delaySpreadNs, 1, 'ns')],
    ['Coherence bandwidth', formatNumber(chamber.coherenceBandwidthMhz, 2, 'MHz')],
    ['K-factor', `${chamber.kFactorIsBound ? 'under ' : ''}${formatDb(chamber.kFactorDb, 1)}`],
    ['Independent positions', `${chamber.independentPositions} of ${chamber.positions}`],
    [
      'Rayleigh check',
      rayleigh
        ? `${rayleigh.passes ? 'passes' : 'fails'}: ${rayleigh.distance.toFixed(3)}, limit ${rayleigh.limit.toFixed(3)}`
        : NO_VALUE,
    ],
    ...bandwidthsMhz.map((mhz): Figure => [`N_fd at ${mhz} MHz`, formatNumber(nfdOf(chamber, mhz), 0)]),
  ];
}
