import { CallDropped } from '../../../drivers/roles';
import { reaches } from '../../../shared/analysis/at-bler';
import { cellKey, edgesFor, relateResult, resultOf } from '../../../shared/analysis/result';
import type { MeasurementRecord, Result } from '../../../shared/campaign';
import { canStopStirrers, edgeKey, needsMeasuredEdge } from '../../../shared/edge-plan';
import { formatDbm } from '../../../shared/format';
import { linkOf } from '../../../shared/conditions';
import type { Step } from '../../../shared/steps';
import { nextRequest } from '../procedures';
import type { RunContext } from './context';
import { Sampler } from './sampler';

/** A real device lets go of the call somewhere below its threshold. The lowest level then rises by 1, 2, 4 and 8 dB. */
const FLOOR_RISES = 4;

/** Measures one step to its end, going on from whatever batches it already has. */
export async function measureStep(
  run: RunContext,
  measurement: MeasurementRecord,
  progressOf: (share: number) => number,
): Promise<Result> {
  const { campaign, store, control, view } = run;
  const { measurementId, conditions } = measurement;
  const step = campaign.steps[measurement.stepIndex]!;
  const { minLevelDbm, maxLevelDbm } = campaign.bench.baseStation;
  const batches = store.campaigns.batches(measurementId);
  const sameCell = store.campaigns.issuedResults(campaign, (other) => cellKey(other) === cellKey(step));
  const setting = {
    plan: campaign.plan,
    step,
    link: linkOf(step, campaign.plan, conditions),
    conditions,
    lowestDbm: minLevelDbm - conditions.pathLossDb,
    highestDbm: maxLevelDbm - conditions.pathLossDb,
    measuresEdge: lacksEdge(run, resultOf(campaign, measurement, []), sameCell),
  };
  const sampler = new Sampler(run, step, conditions.pathLossDb);
  const analyse = () => relateResult(resultOf(campaign, measurement, batches), sameCell, campaign.plan);
  view.follow(analyse);

  for (let floorRises = 0, floorPosition: number | undefined; ;) {
    control.signal.throwIfAborted();
    const request = nextRequest(batches, setting);
    if (typeof request === 'string') {
      measurement.ending = request;
      measurement.status = analyse().problem ? 'failed' : 'complete';
      const result = analyse();
      store.campaigns.endMeasurement(campaign, result);
      return result;
    }
    if (floorRises > 0 && floorPosition !== request.position) {
      [floorRises, setting.lowestDbm] = [0, minLevelDbm - conditions.pathLossDb];
    }
    if (control.isPaused) {
      await pause(run);
      sampler.forget();
    }
    try {
      const { batch, sampledAtMs } = await sampler.take(request, batches.length);
      store.campaigns.addBatch(measurementId, batches.length, batch);
      batches.push(batch);
      view.addBatch(batch, sampledAtMs, progressOf(request.progress));
    } catch (error) {
      const here = batches.filter(({ position }) => position === (request.position ?? null));
      const isNewLow = batches.length > 0 && here.every(({ levelDbm }) => levelDbm > request.levelDbm + 0.05);
      if (!(error instanceof CallDropped) || !isNewLow || ++floorRises > FLOOR_RISES) throw error;
      setting.lowestDbm = request.levelDbm + 2 ** (floorRises - 1);
      floorPosition = request.position;
      run.log(
        'warning',
        `The call does not hold at ${formatDbm(request.levelDbm, 1)}, so the measurement stays above that level.`,
      );
    }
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
    step.method === 'conducted' && edgeKey(step) === edgeKey(result) && ended.every((each) => each.stepIndex !== index);
  const pod = 1 - Math.min(plan.tisBler!, result.method === 'stepped' ? plan.stepped.bler : 1);
  return !steps.some(isToCome) && !edgesFor(result, sameCell, plan).some((from) => reaches(from, pod));
}

/** The door may be opened during a pause, so nothing radiates or moves. */
async function pause({ instruments, stirring, control, view }: RunContext): Promise<void> {
  await Promise.all([instruments.tester.rfOff(), stirring.stop()]);
  if (!control.isPaused) return;
  view.announce({ state: 'paused', linkUp: false });
  await control.hold();
}
