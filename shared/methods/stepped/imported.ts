import { InputError } from '../../base/errors';
import { formatDb } from '../../base/format';
import { linearToDb } from '../../base/units';
import type { ImportedCurve } from '../../formats/curves/read-curve';
import { groupBy, median } from '../../math/stats';
import { modelledLinkFrom } from '../../model/receiver';
import type { FileGoals } from '../common/method';
import { mergeLevels } from '../throughput/imported-points';
import { analyseStepped, positionThreshold, type PositionThreshold, type SteppedAnalysis } from './reading';

/** A stepped file holds a threshold for each position, or each position's readings against level. */
export function importedStepped(curve: ImportedCurve, settings: FileGoals): SteppedAnalysis {
  const { samples, rowsLeftOut, hasReadings } = curve;
  const hasCurves = hasReadings && new Set(samples.map(({ position }) => position)).size < samples.length;
  const found: PositionThreshold[] = hasCurves
    ? searchedThresholds(curve, settings)
    : samples.map(({ levelDbm }) => ({ thresholdDbm: levelDbm }));
  const hasLink =
    settings.tx && settings.rx && (settings.nfd ?? settings.coherenceBandwidthMhz ?? settings.delaySpreadNs);
  const analysis = {
    ...analyseStepped(found, settings.bler, hasLink || settings.mcs !== undefined ? modelledLinkFrom(settings) : null),
    rx: settings.rx ?? null,
  };
  if (rowsLeftOut > 0 && !hasCurves) {
    const riseDb = linearToDb(1 + rowsLeftOut / found.length);
    analysis.warnings.unshift(
      `If the rows left out were positions too deeply faded to measure, TIS is ${formatDb(riseDb)} higher. It then reads too low, and the device too good.`,
    );
  }
  return analysis;
}

function searchedThresholds(
  { samples, scale }: ImportedCurve,
  { bler, maxThroughputMbps }: FileGoals,
): PositionThreshold[] {
  if (samples[0]!.position === null) {
    throw new InputError(
      'This is one curve against level, not a list of thresholds. Mark the column of stirrer positions (such as --column 1=position), or read it as a throughput curve.',
    );
  }
  const curves = [...groupBy(samples, ({ position }) => position).values()].map(mergeLevels);
  const full = scale === 'ratio' ? 1 : (maxThroughputMbps ?? median(curves.map((points) => points.at(-1)!.pod)));
  if (full === 0)
    throw new InputError(
      'Most positions have no throughput at any level. Give the maximum throughput in Mbit/s (--max-throughput).',
    );
  return curves.map((points) =>
    positionThreshold(
      points.map((point) => ({ ...point, pod: point.pod / full })),
      bler,
    ),
  );
}
