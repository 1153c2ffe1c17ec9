import type { Campaign } from '../../shared/campaign';
import { formatDate, formatDb, formatDbm, formatPlusMinus } from '../../shared/format';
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
    `${formatDbm(result.tisDbm)} ${formatPlusMinus(result.uncertaintyDb)}`,
    formatDb(result.diversityGain?.totalDb, 1),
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
