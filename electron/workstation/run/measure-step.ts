import { formatDbm } from '../../../shared/base/format';
import { reaches } from '../../../shared/campaign/at-bler';
import type { MeasurementRecord, Result } from '../../../shared/campaign/campaign';
import { canStopStirrers, edgeBlers, edgeKey, givesEdge, needsMeasuredEdge } from '../../../shared/campaign/edge-plan';
import { nextRequest } from '../../../shared/campaign/next-request';
import { cellKey, edgesFor, relateResult, resultOf } from '../../../shared/campaign/result';
import { settingOf } from '../../../shared/campaign/step-conditions';
import type { Step } from '../../../shared/campaign/steps';
import { BatchRecord } from './batch-record';
import type { RunContext } from './context';
import { Sampler } from './sampler';

/** A real device lets go of the call somewhere below its threshold. The lowest level then rises by 1, 2, 4 and 8 dB. */
const FLOOR_RISES = 4;

/** One lost call may be chance. Each costs an attach, so the second at a new low level is taken for its doing. */
const DROPS_AT_A_LEVEL = 2;

/** Of the time spent, which a kill would else lose for a whole step. */
const BATCHES_BETWEEN_SAVES = 25;

/** Measures one step to its end, going on from whatever batches it already has. */
export async function measureStep(
  run: RunContext,
  measurement: MeasurementRecord,
  expectedDbm: number | null,
  progressOf: (share: number) => number,
): Promise<Result> {
  const { campaign, store, control, view, time } = run;
  const { measurementId, conditions } = measurement;
  const step = campaign.steps[measurement.stepIndex]!;
  const { minLevelDbm, maxLevelDbm } = campaign.bench.baseStation;
  const record = new BatchRecord(store.campaigns.counts, measurementId);
  const batches = record.counted;
  // The result that this one is to replace lends it nothing.
  const sameCell = store.campaigns.issuedResults(
    campaign,
    (other) => other !== step && cellKey(other) === cellKey(step),
  );
  const setting = {
    ...settingOf(step, campaign.plan, conditions),
    lowestDbm: minLevelDbm - conditions.pathLossDb,
    highestDbm: maxLevelDbm - conditions.pathLossDb,
    measuresEdge: lacksEdge(run, resultOf(campaign, measurement, []), sameCell),
    expectedDbm,
    overheadMs: 0,
    result: () => analyse(),
  };
  const sampler = new Sampler(run, step, conditions, record);
  const analyse = (): Result => relateResult(resultOf(campaign, measurement, batches), sameCell, campaign.plan);
  view.follow(analyse);

  for (let floorRises = 0, floorPosition: number | undefined; ;) {
    control.signal.throwIfAborted();
    setting.overheadMs = time.overheadMs;
    const request = nextRequest(batches, setting);
    if (typeof request === 'string') {
      if (!(await sampler.confirmEnd())) continue;
      measurement.ending = request;
      measurement.status = analyse().problem ? 'failed' : 'complete';
      const result = analyse();
      store.campaigns.endMeasurement(campaign, result);
      store.campaigns.setBenchTime(campaign.id, time.spent);
      return result;
    }
    if (floorRises > 0 && floorPosition !== request.position) {
      [floorRises, setting.lowestDbm] = [0, minLevelDbm - conditions.pathLossDb];
    }
    if (control.isPaused) await pause(run);
    const batch = await sampler.take(request);
    if (batch) view.addBatch(batch, Date.parse(batch.takenAt!), progressOf(request.progress));
    if (batch && batches.length % BATCHES_BETWEEN_SAVES === 0) store.campaigns.setBenchTime(campaign.id, time.spent);
    if (sampler.drops < DROPS_AT_A_LEVEL || floorRises === FLOOR_RISES) continue;
    const here = batches.filter(({ position }) => position === (request.position ?? null));
    if (batches.length === 0 || here.some(({ levelDbm }) => levelDbm <= request.levelDbm + 0.05)) continue;
    setting.lowestDbm = request.levelDbm + 2 ** floorRises++;
    floorPosition = request.position;
    sampler.forgive();
    run.log(
      'warning',
      `The call does not hold at ${formatDbm(request.levelDbm, 1)}, so the measurement stays above that level.`,
    );
  }
}

/** Whether neither a finished step nor a conducted one still to come gives this step's edge. */
function lacksEdge({ campaign, store }: RunContext, result: Result, sameCell: Result[]): boolean {
  const { plan, bench, steps, id } = campaign;
  if (!needsMeasuredEdge(result, plan) || !canStopStirrers(bench)) return false;
  const ended = store.campaigns
    .measurements(id)
    .filter(({ status, isSuperseded }) => status !== 'open' && !isSuperseded);
  const isToCome = (step: Step, index: number) =>
    givesEdge(step) && edgeKey(step) === edgeKey(result) && ended.every((each) => each.stepIndex !== index);
  const pod = 1 - Math.min(...edgeBlers(result, plan));
  return !steps.some(isToCome) && !edgesFor(result, sameCell, plan).some((from) => reaches(from, pod));
}

/** The door may be opened during a pause, so nothing radiates or moves. */
async function pause({ call, stirring, control, view, time }: RunContext): Promise<void> {
  await Promise.all([call.hangUp(), stirring.stop()]);
  if (!control.isPaused) return;
  view.announce({ state: 'paused', linkUp: false });
  await time.during('person', async () => control.isPaused && control.hold());
}
