import type { Analysis } from '../common/analysis';
import type { TwoStreamAnalysis } from './reading';

export const isTwoStreams = (analysis: Analysis): analysis is TwoStreamAnalysis => analysis.kind === 'two-streams';
