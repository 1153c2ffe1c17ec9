import { withSpread, type Figure, type TextTable } from '../base/figure';
import { formatDb, formatDbm, NO_VALUE } from '../base/format';
import type { Result } from '../campaign/campaign';
import { numberedLabel } from '../campaign/steps';
import type { Analysis } from '../methods/common/analysis';
import { isTrp } from '../methods/trp/guards';

const EFFICIENCY = 'Transmit antenna efficiency';

/** Empty without both TRP and the power by cable. */
const efficiencyText = (analysis: Analysis): string =>
  isTrp(analysis) && analysis.efficiencyDb !== undefined
    ? withSpread(formatDb(analysis.efficiencyDb), analysis.efficiencyUncertaintyDb)
    : '';

export const transmitterFigures = (analysis: Analysis): Figure[] =>
  efficiencyText(analysis) ? [[EFFICIENCY, efficiencyText(analysis)]] : [];

/** Each TRP with the uplink that it was sent on. */
export function transmitterTable(results: readonly Result[]): TextTable {
  const radiated = results.filter((result) => result.status === 'complete' && isTrp(result));
  const hasCable = radiated.some(efficiencyText);
  return {
    title: `The transmitter: uplink${hasCable ? ', antenna efficiency' : ''}`,
    head: ['Measurement', 'Uplink', 'Blocks', 'First block', ...(hasCable ? ['Conducted power', EFFICIENCY] : [])],
    rows: radiated.map((result) => {
      const { uplink } = result.conditions;
      return [
        numberedLabel(result),
        ...(uplink ? [`${uplink.frequencyMhz} MHz`, String(uplink.blocks), String(uplink.start)] : ['', '', '']),
        ...(hasCable
          ? [formatDbm(isTrp(result) ? result.conductedPowerDbm : null), efficiencyText(result) || NO_VALUE]
          : []),
      ];
    }),
    wordColumns: 1,
  };
}
