import { benchTimeTables } from '../../shared/campaign/bench-time';
import type { Campaign } from '../../shared/campaign/campaign';
import { missingResultNotes, reportedFigures } from '../../shared/present/campaign-notes';
import { campaignVerdictText } from '../../shared/present/verdict-words';
import { formatDate } from '../../shared/base/format';
import { changesTable, issuersText, reanalysisText } from '../../shared/present/reanalysis';
import { budgetTable, crossTables, limitTables, namedResults, resultsTable } from '../../shared/present/result-tables';
import { stepLabel } from '../../shared/campaign/steps';
import { tableLines, warningLines } from './output';

export function campaignLines({
  id,
  plan,
  status,
  simulated,
  createdAt,
  steps,
  results,
  error,
  verdict,
  reanalyses,
  benchTime,
  reportedDevice,
}: Campaign): string[] {
  const issuers = issuersText(results);
  return [
    `Campaign ${id}: ${status}${verdict ? `, verdict ${campaignVerdictText({ verdict, results })}` : ''}${simulated ? ' (SIMULATED)' : ''}`,
    `${plan.device.name} ${plan.device.serial}, ${formatDate(createdAt)}${plan.lot ? `, lot ${plan.lot}` : ''}`,
    ...reportedFigures({ reportedDevice }).map(([label, text]) => `${label}: ${text}`),
    ...(issuers ? [`Figures issued by ${issuers}`] : []),
    ...[resultsTable({ steps, results }), ...limitTables(results)].flatMap(tableLines),
    ...missingResultNotes(results),
    ...[budgetTable(namedResults(results)), ...crossTables(results)].flatMap(tableLines),
    ...benchTimeTables({ benchTime, simulated }).flatMap(tableLines),
    ...warningLines(results.flatMap((result) => result.warnings.map((warning) => `${stepLabel(result)}: ${warning}`))),
    ...reanalyses.flatMap((each) => ['', reanalysisText(each), ...tableLines(changesTable(each, { steps }))]),
    ...(error ? [error.message] : []),
  ];
}
