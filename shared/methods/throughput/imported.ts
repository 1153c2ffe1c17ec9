import { needReadings, type ImportedCurve } from '../../formats/curves/read-curve';
import { profileFrom } from '../../model/link';
import { modelledLinkFrom } from '../../model/receiver';
import { totalDb } from '../common/budget';
import { ASSUMED_POSITIONS, modelTermDb } from '../common/fixed-terms';
import type { FileGoals } from '../common/method';
import type { ThroughputAnalysis } from './analysis';
import { importedPoints } from './imported-points';
import type { DwellReader } from './reading';
import { analyseThroughput } from './throughput';

export function importedThroughput(curve: ImportedCurve, goals: FileGoals, dwell?: DwellReader): ThroughputAnalysis {
  needReadings(curve);
  const link = modelledLinkFrom(goals);
  const { warnings, maximumDb, ...read } = importedPoints(curve, link, goals.maxThroughputMbps, dwell !== undefined);
  const analysis = analyseThroughput({
    ...read,
    dwell,
    link,
    gainPod: goals.gainPercent / 100,
    independentPositions: goals.independentPositions ?? (read.batches.length > 0 ? null : ASSUMED_POSITIONS),
    modelDb: modelTermDb(link, profileFrom(goals)),
  });
  const budget = { ...analysis.budget, misfitDb: Math.hypot(analysis.budget.misfitDb, maximumDb ?? 0) };
  return { ...analysis, budget, uncertaintyDb: totalDb(budget), warnings: [...warnings, ...analysis.warnings] };
}
