import type { Campaign } from '../../shared/campaign';
import { formatDate, formatDb, formatDbm } from '../../shared/format';
import { withSpread } from '../../shared/figures';
import { METHOD_NAMES } from '../../shared/plan';
import { antennaLabel, cellLabel } from '../../shared/steps';
import { table, warningLines } from './output';

export function campaignLines({ id, plan, status, simulated, createdAt, results, error }: Campaign): string[] {
  const rows = results.map((result) => [
    result.band,
    result.earfcn,
    result.bandwidthMhz,
    antennaLabel(result.antennas),
    result.loading,
    METHOD_NAMES[result.method],
    withSpread(formatDbm(result.tisDbm), result.uncertaintyDb),
    withSpread(formatDb(result.diversityGain?.totalDb), result.diversityGainUncertaintyDb),
    result.subframes,
    result.status,
  ]);
  const head = [
    'Band',
    'EARFCN',
    'MHz',
    'Antennas',
    'Loading',
    'Method',
    'TIS (95 %)',
    'Diversity',
    'Subframes',
    'Status',
  ];
  return [
    `Campaign ${id}: ${status}${simulated ? ' (SIMULATED)' : ''}`,
    `${plan.device.name} ${plan.device.serial}, ${formatDate(createdAt)}`,
    ...(rows.length > 0 ? ['', table(rows, head)] : []),
    ...warningLines(results.flatMap((result) => result.warnings.map((warning) => `${cellLabel(result)}: ${warning}`))),
    ...(error ? [error.message] : []),
  ];
}
