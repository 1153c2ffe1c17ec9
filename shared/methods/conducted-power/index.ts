import { powerUplinkFor } from '../../lte/uplink';
import { budgetOf, totalDb } from '../common/budget';
import { defineMethod, type Kind } from '../common/method';
import { storedFigure } from '../common/stored';
import { powerTracePlot } from '../trp/plots';
import {
  MIN_POWER_BATCHES,
  powerRequest,
  powerTraceOf,
  readPower,
  sagWarning,
  STORED_POWER,
  uplinkFigures,
  WITHOUT_CURVE,
  type PowerAnalysis,
} from '../trp/power';
import { POWER_SETTINGS } from '../trp/settings';

interface ConductedPower extends PowerAnalysis {
  kind: 'conducted-power';
  powerDbm: number | null;
}

const kind: Kind<ConductedPower> = {
  name: 'conducted-power',
  fileLabel: 'Power samples by cable',
  mainLabel: 'Conducted power',
  mainLevelDbm: ({ powerDbm }) => powerDbm,
  criteria: [],
  hasModel: false,
  comparedPercents: [],
  ownFigures: uplinkFigures,
  views: (analysis) => [['Time', () => powerTracePlot(analysis, 'Mean', analysis.powerDbm)]],
  stored: { ...STORED_POWER, powerDbm: storedFigure },
};

/** The device's transmit power at its port. With TRP on the same channel, it gives the transmit antenna's efficiency. */
export const conductedPower = defineMethod({
  label: 'Conducted power',
  settings: POWER_SETTINGS,
  needs: { path: 'cable', stirring: 'none' },
  uplink: (plan, { bandwidthMhz }) => powerUplinkFor(bandwidthMhz, plan.uplink),
  hasTarget: false,
  kind,
  next: (batches, setting) =>
    batches.length < MIN_POWER_BATCHES ? powerRequest(setting, batches.length / MIN_POWER_BATCHES) : 'done',
  read(batches): ConductedPower {
    const stretchesDbm = batches.map(({ powersDbm = [] }) => powersDbm);
    const { powerDbm, samples, statisticalDb, driftDb } = readPower(stretchesDbm);
    const budget = budgetOf({ statisticalDb, isDrifting: driftDb !== 0, misfitDb: Math.abs(driftDb) / 2 });
    return {
      ...WITHOUT_CURVE,
      kind: 'conducted-power',
      powerDbm,
      uncertaintyDb: totalDb(budget),
      budget,
      problem: powerDbm === null ? 'Nothing has been measured.' : null,
      samples,
      powerTrace: powerTraceOf(
        stretchesDbm,
        batches.map(({ subframes }) => subframes / 1000),
      ),
      warnings: driftDb === 0 ? [] : [sagWarning(driftDb)],
    };
  },
  seconds: () => 6,
});
