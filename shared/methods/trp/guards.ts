import type { Analysis } from '../common/analysis';
import type { PowerAnalysis } from './power';
import type { TrpAnalysis } from './reading';

/** Of the device's transmitter, over the air or by cable. */
export const isPower = <Given extends Analysis>(analysis: Given): analysis is Given & PowerAnalysis =>
  'powerTrace' in analysis;

export const isTrp = (analysis: Analysis): analysis is TrpAnalysis => analysis.kind === 'trp';
