import type { Conditions } from '../../../shared/bench/conditions';
import type { Plan } from '../../../shared/campaign/plan';
import { receiverSetUpFor } from '../../../shared/campaign/step-conditions';
import type { Step } from '../../../shared/campaign/steps';
import type { ReceiverSetUp } from '../../../shared/model/receiver';
import type { ReceiverTable } from '../../../shared/model/receiver-table';
import type { TaskPool } from '../workers/pool';

const TABLES_KEPT = 500;
const tables = new Map<string, ReceiverTable>();

/** Made in a worker, once for each set-up. */
export async function receiverTable(pool: TaskPool, setUp: ReceiverSetUp): Promise<ReceiverTable> {
  const key = [setUp.tx * setUp.rx, setUp.mcs, setUp.bandwidthMhz, setUp.delaySpreadNs].join();
  const table = tables.get(key) ?? (await pool.run('receiverModel', setUp));
  if (tables.size >= TABLES_KEPT) tables.clear();
  tables.set(key, table);
  return table;
}

/** The conditions with the real receiver's table where the plan reads this step by it, and without one where not. */
export async function withReceiver(
  pool: TaskPool,
  step: Step,
  plan: Plan,
  conditions: Conditions,
): Promise<Conditions> {
  const setUp = receiverSetUpFor(step, plan, conditions);
  return { ...conditions, receiver: setUp && (await receiverTable(pool, setUp)) };
}
