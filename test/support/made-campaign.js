import { parseBench } from '../../drivers/bench-file';
import { newCampaignId } from '../../electron/workstation/store/campaign-store';
import { Store } from '../../electron/workstation/store/store';
import { importCampaign } from '../../electron/workstation/store/transfer';
import { VERSION } from '../../shared/base/version';
import { parsePlan } from '../../shared/campaign/plan';
import { stepsOf } from '../../shared/campaign/steps';
import { planWith } from './cli.js';
import { measureInProcess } from './in-process.js';

/** Stores a campaign measured without sockets, and gives its id. Each repeat has the counts of the first. */
export function madeCampaign(data, changes, { virtual = {}, createdAt = '2026-03-01T10:00:00.000Z', done } = {}) {
  const [plan, bench] = [parsePlan(planWith(changes)), parseBench({ virtual })];
  const steps = stepsOf(plan, bench.calibration.loading);
  const measured = new Map();
  const measurements = steps.slice(0, done).map(({ band, channel, bandwidthMhz, antennas, method }, stepIndex) => {
    const one = {
      bands: [band],
      channels: [channel],
      bandwidthsMhz: [bandwidthMhz],
      antennas: [antennas],
      methods: [method],
    };
    const key = JSON.stringify(one);
    if (!measured.has(key)) measured.set(key, measureInProcess({ ...changes, ...one, repeats: 1 }, virtual));
    const { conditions, ending, batches } = measured.get(key);
    const snapshot = { conditions, identities: { Tester: 'Stirbench Virtual' }, softwareVersion: VERSION };
    return {
      stepIndex,
      status: 'complete',
      ending,
      startedAt: createdAt,
      isSuperseded: false,
      ...snapshot,
      batches,
      issues: [],
    };
  });
  const status = done === undefined ? 'complete' : 'interrupted';
  const record = { id: newCampaignId(createdAt), status, simulated: true, createdAt, error: null, plan, bench, steps };
  const store = new Store(data);
  try {
    return importCampaign(store, { ...record, measurements, reanalyses: [], log: [] });
  } finally {
    store.database.close();
  }
}
