import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { parseBench } from '../../../drivers/bench-file';
import { InstrumentError } from '../../../shared/base/errors';
import { VIRTUAL_LOADING_NAMES, VIRTUAL_LOADINGS } from '../../../shared/bench/virtual-options';
import { parsePlan } from '../../../shared/campaign/plan';
import { mean } from '../../../shared/math/stats';
import type { BothMethods } from '../../../shared/methods/common/analysis';
import { MEASURED_SET_UPS, type MeasuredSetUp } from '../../../shared/model/paper/tables';
import { Services } from '../services';

export interface ReproductionOptions {
  /** Find the throughput TIS by the fast method, in place of the paper's sweep. */
  fast?: boolean;
  edge?: string;
  positions?: number;
  seed: number;
}

/** The paper's 18 set-ups, each measured by both methods on a virtual bench of its own. Nothing is kept in the user's store. */
export async function reproduceSetUps(
  options: ReproductionOptions,
  codeFolder: string,
  onProgress: (progress: number) => void,
): Promise<BothMethods[]> {
  const progress = MEASURED_SET_UPS.map(() => 0);
  const limit = pLimit(Math.min(4, availableParallelism()));
  return Promise.all(
    MEASURED_SET_UPS.map((setUp, index) =>
      limit(() =>
        measure(setUp, { ...options, seed: options.seed + index }, codeFolder, (share) => {
          progress[index] = share;
          onProgress(mean(progress));
        }),
      ),
    ),
  );
}

async function measure(
  setUp: MeasuredSetUp,
  { fast, edge, positions, seed }: ReproductionOptions,
  codeFolder: string,
  onProgress: (share: number) => void,
): Promise<BothMethods> {
  const { antennas, bandwidthMhz, nfd } = setUp;
  const loading = VIRTUAL_LOADING_NAMES.find(
    (name) => VIRTUAL_LOADINGS[name].coherenceBandwidthMhz === setUp.coherenceBandwidthMhz,
  );
  const bench = parseBench({ virtual: { seed, edge, loading, device: 'ideal', subchannels: nfd } });
  const plan = parsePlan({
    device: { name: 'Virtual device' },
    methods: [fast ? 'fast' : 'sweep', 'stepped'],
    bands: [7],
    bandwidthsMhz: [bandwidthMhz],
    antennas: [antennas],
    nfd,
    stepped: { positions },
  });
  const dataFolder = await mkdtemp(join(tmpdir(), 'stirbench-'));
  const services = new Services({ dataFolder, codeFolder });
  try {
    services.store.database.run('PRAGMA synchronous = OFF');
    services.listen((event) => event.type === 'run' && onProgress(event.run.progress));
    const id = services.runs.start(plan, bench);
    await services.runs.ended;
    const {
      results: [result],
      error,
    } = services.store.campaigns.campaign(id);
    if (!result?.bothMethods) throw new InstrumentError(error?.message ?? 'A set-up gave no result.');
    return result.bothMethods;
  } finally {
    await services.close();
    await rm(dataFolder, { recursive: true, force: true });
  }
}
