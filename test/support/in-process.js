import { parseBench } from '../../drivers/bench-file';
import { testerTraitsOf } from '../../drivers/models';
import { VirtualChamber } from '../../drivers/virtual/chamber';
import { trueStreamLevelDbm, trueTisDbm, trueTrpDbm } from '../../drivers/virtual/device';
import { STRIDES_DEG } from '../../electron/workstation/run/stirring';
import { roundTo } from '../../shared/base/units';
import { needsMeasuredEdge } from '../../shared/campaign/edge-plan';
import { nextRequest } from '../../shared/campaign/next-request';
import { parsePlan } from '../../shared/campaign/plan';
import { relateResult, resultOf } from '../../shared/campaign/result';
import { conditionsFor, linkOf, receiverSetUpFor } from '../../shared/campaign/step-conditions';
import { stepsOf } from '../../shared/campaign/steps';
import { powerSamples } from '../../shared/lte/batch';
import { isByCable, mainLevelDbm } from '../../shared/methods';
import { receiverModel } from '../../shared/model/receiver';
import { planWith } from './cli.js';

/** What the commands around one batch take on the virtual bench. */
const BATCH_OVERHEAD_MS = 30;

const receivers = new Map();

function withReceiver(step, plan, conditions) {
  const setUp = receiverSetUpFor(step, plan, conditions);
  const key = JSON.stringify(setUp);
  if (!receivers.has(key)) receivers.set(key, setUp && receiverModel(setUp));
  return { ...conditions, receiver: receivers.get(key) };
}

/** Of the figure that the step's result is known by. */
export function truthOf(step, options, { uplink }) {
  if (uplink) return trueTrpDbm(step, options, uplink);
  return step.antennas === '2x2-sm' ? trueStreamLevelDbm(step, options, 0.7) : trueTisDbm(step, options);
}

/** A procedure against the virtual chamber with no sockets and no store, for tests that need hundreds of runs. */
export function chamberFor(
  planChanges,
  { bench: benchChanges, overheadMs = BATCH_OVERHEAD_MS, expectedOffDb, ...virtual },
) {
  const bench = parseBench({ virtual, ...benchChanges });
  const plan = parsePlan(planWith(planChanges));
  const steps = stepsOf(plan, bench.calibration.loading);
  const [step] = steps;
  const conditions = withReceiver(step, plan, conditionsFor(step, plan, bench, testerTraitsOf(bench)));
  const chamber = new VirtualChamber(bench.virtual);
  for (const axis of chamber.axes) axis.turn();
  chamber.isCabled = isByCable(step);
  const batches = [];
  function moveTo(place) {
    chamber.axes.forEach((axis, index) => axis.seek(place * STRIDES_DEG[index]));
    chamber.clock.advance(Math.ceil(Math.max(...chamber.axes.map((axis) => axis.busyMs()))));
  }
  function radiate(subframes) {
    const receivedDbm = chamber.radiate(step, conditions.uplink, subframes);
    return { ack: 0, nack: 0, dtx: 0, powersDbm: powerSamples(receivedDbm, subframes, conditions.uplink.pathLossDb) };
  }
  function take({ levelDbm, subframes, position = null, purpose = 'tis' }) {
    const testerDbm = roundTo(levelDbm + conditions.pathLossDb, 1);
    if (position === null && typeof batches.at(-1)?.position === 'number') chamber.axes.forEach((axis) => axis.turn());
    chamber.antenna = (position ?? batches.length) % 3;
    if (position !== null && position % 3 === 0 && position !== batches.at(-1)?.position) moveTo(position / 3);
    chamber.clock.advance(overheadMs);
    const counts = purpose === 'power' ? radiate(subframes) : chamber.transmit(step, testerDbm, subframes);
    batches.push({ levelDbm: roundTo(testerDbm - conditions.pathLossDb, 3), subframes, ...counts, position, purpose });
  }
  const setting = {
    plan,
    conditions,
    step,
    link: linkOf(step, plan, conditions),
    lowestDbm: -130 - conditions.pathLossDb,
    highestDbm: -10 - conditions.pathLossDb,
    overheadMs,
    expectedDbm: expectedOffDb === undefined ? null : trueTisDbm(step, bench.virtual) + expectedOffDb,
    result: () => analyse(null),
    measuresEdge: needsMeasuredEdge(step, plan),
  };
  const analyse = (ending) =>
    relateResult(
      resultOf(
        { plan, bench, steps, simulated: true },
        { stepIndex: 0, conditions, ending, status: 'complete', startedAt: '2026-03-01T10:00:00.000Z' },
        batches,
      ),
      [],
      plan,
    );
  return { step, chamber, batches, setting, take, analyse, truthDbm: truthOf(step, bench.virtual, conditions) };
}

export function measureInProcess(planChanges, virtual, beforeBatch = () => {}) {
  const rig = chamberFor(planChanges, virtual);
  for (;;) {
    const request = nextRequest(rig.batches, rig.setting);
    if (typeof request === 'string') {
      const result = rig.analyse(request);
      return {
        ...result,
        errorDb: mainLevelDbm(result) - rig.truthDbm,
        benchSeconds: rig.chamber.clock.nowMs / 1000,
        batches: rig.batches,
      };
    }
    beforeBatch(rig);
    rig.take(request);
  }
}

export const shareOf = (items, holds) => items.filter(holds).length / items.length;

/** The paper's three loadings, three bandwidths and two antenna modes. */
export const PAPER_SET_UPS = ['empty', 'light', 'heavy'].flatMap((loading) =>
  [5, 10, 20].flatMap((mhz) =>
    ['1x1', '2x2'].map((mode) => ({ loading, plan: { bandwidthsMhz: [mhz], antennas: [mode] } })),
  ),
);
