import { Instruments, type InstrumentHooks } from '../../../drivers/instruments';
import type { Bench } from '../../../shared/bench/bench';
import { hostBench } from '../run/virtual-host';
import type { Store } from '../store/store';

export interface BenchAccess extends InstrumentHooks {
  store: Store;
  codeFolder: string;
}

/** Lends a bench's instruments for work outside a campaign. A bench that a run is using is refused. */
export async function withInstruments<Value>(
  bench: Bench,
  { store, codeFolder, ...hooks }: BenchAccess,
  work: (instruments: Instruments) => Promise<Value>,
): Promise<Value> {
  const release = bench.virtual ? null : store.locks.tester(bench.baseStation.resource);
  let hosted;
  try {
    hosted = await hostBench(bench, codeFolder, 0);
    const instruments = new Instruments(hosted.bench, hooks);
    return await work(instruments).finally(() => instruments.close());
  } finally {
    await hosted?.close();
    release?.();
  }
}
