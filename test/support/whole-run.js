import { DIST } from '../../build/paths.js';
import { parseBench } from '../../drivers/bench-file';
import { Services } from '../../electron/workstation/services';
import { totalSeconds } from '../../shared/campaign/bench-time';
import { parsePlan } from '../../shared/campaign/plan';
import { isByCable, mainLevelDbm } from '../../shared/methods';
import { truthOf } from './in-process.js';
import { planWith } from './cli.js';
import { temporaryFolder } from './folders.js';

export const TESTERS = ['anritsu-mt8820c', 'rs-cmw500'];

/** Whole campaigns through the drivers and the store, without starting the command each time. */
export function openWorkstation() {
  const services = new Services({ dataFolder: temporaryFolder(), codeFolder: DIST });
  services.store.database.run('PRAGMA synchronous = OFF');

  async function run(plan, virtual, { onRun = () => {}, tester } = {}) {
    const bench = parseBench({ virtual });
    Object.assign(bench.baseStation, tester);
    const stopListening = services.listen((event) => event.type === 'run' && onRun(event.run));
    const id = services.runs.start(parsePlan(planWith({ methods: ['fast'], ...plan })), bench);
    await services.runs.ended;
    stopListening();
    const campaign = services.store.campaigns.campaign(id);
    const results = campaign.results.map((result) => ({
      ...result,
      errorDb:
        mainLevelDbm(result) -
        truthOf(result, { ...virtual, ...(!isByCable(result) && { loading: result.loading }) }, result.conditions),
      batches: services.store.campaigns.batches(result.measurementId),
    }));
    return { ...campaign, results, seconds: totalSeconds(campaign.benchTime) };
  }
  return { services, run, close: () => services.close() };
}

/** Bands 3 and 7, three channels, two bandwidths. */
export const TWELVE_STEPS = { bands: [3, 7], channels: ['low', 'mid', 'high'], bandwidthsMhz: [10, 20] };

export const FLAT_PLAN = { antennas: ['1x1'], bandwidthsMhz: [5] };

export const countingShare = ({ benchTime: { seconds } }) => seconds.counting / (seconds.counting + seconds.between);
