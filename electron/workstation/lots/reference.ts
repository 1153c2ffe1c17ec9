import { controlChartsOf, driftWarning } from '../../../shared/campaign/control-chart';
import type { ControlChart } from '../../../shared/campaign/lot';
import type { Store } from '../store/store';

export const controlCharts = ({ serials, levels }: Store): ControlChart[] =>
  controlChartsOf(serials.references().flatMap((serial) => levels.ofSerial(serial)));

/** One for each figure of a reference whose latest result on this bench is outside its control limits. */
export const referenceWarnings = (store: Store, benchName: string): string[] =>
  controlCharts(store).flatMap((chart) => (chart.benchName === benchName && driftWarning(chart)) || []);
