// One seeded run of each kind. `pooled.js` bundles this file and runs it in worker threads.
import workerpool from 'workerpool';
import { trueTisAtBlerDbm } from '../../drivers/virtual/device';
import { relate } from '../../shared/campaign/related';
import { levelAt, monotone, pointsOf } from '../../shared/methods/common/curve';
import { balancedTisDbm } from '../../shared/methods/common/dwell-estimate';
import { podModel } from '../../shared/model/pod';
import { chamberFor, measureInProcess } from '../support/in-process.js';

function dwell(rig, levelDbm, subframes) {
  for (let taken = 0; taken < subframes; taken += 200) rig.take({ levelDbm, subframes: 200 });
}

const TRIALS = {
  measure(plan, virtual) {
    const { subframes, errorDb, uncertaintyDb, benchSeconds, warnings, ...rest } = measureInProcess(plan, virtual);
    const { levelsDbm, levelUncertaintiesDb, verdict } = rest;
    return { subframes, errorDb, uncertaintyDb, benchSeconds, warnings, levelsDbm, levelUncertaintiesDb, verdict };
  },

  /** The error of TIS at 5 % BLER with no cable, and what its edge adds to the step's time. */
  airEdge(plan, virtual) {
    const [plain, result] = [undefined, 0.05].map((tisBler) => measureInProcess({ ...plan, tisBler }, virtual));
    return {
      errorDb: result.tisAtBlerDbm - trueTisAtBlerDbm(result, virtual, 0.05),
      uncertaintyDb: result.tisAtBlerUncertaintyDb,
      extraSeconds: result.benchSeconds - plain.benchSeconds,
    };
  },

  /** The mean power of a stretch that is long against the fading, through one fixed antenna, over the true TRP. */
  powerStretch(plan, virtual, subframes) {
    const { chamber, step, setting, truthDbm } = chamberFor(plan, virtual);
    const { uplink } = setting.conditions;
    const receivedMw = chamber
      .radiate(step, uplink, subframes)
      .map((dbm) => 10 ** ((dbm + uplink.pathLossDb - truthDbm) / 10));
    return receivedMw.reduce((total, each) => total + each) / subframes;
  },

  oracle(plan, virtual, subframes) {
    const rig = chamberFor(plan, virtual);
    dwell(rig, rig.truthDbm, subframes);
    const model = podModel(rig.setting.link);
    return { subframes, errorDb: balancedTisDbm(pointsOf(rig.batches), model, model.podAtTis) - rig.truthDbm };
  },

  /** All 31 points are paid for. Only the four around the truth can bear on the read-off, so only those are simulated. */
  paperSweep(plan, virtual, subframes) {
    const rig = chamberFor(plan, virtual);
    const offsetDb = (virtual.seed % 10) / 10;
    for (const stepDb of [1, 0, -1, -2]) dwell(rig, rig.truthDbm + offsetDb + stepDb, subframes);
    const tisDbm = levelAt(monotone(pointsOf(rig.batches)), podModel(rig.setting.link).podAtTis);
    return { subframes: 31 * subframes, errorDb: tisDbm - rig.truthDbm };
  },

  shoulder(plan, virtual) {
    const [conducted, fast, stepped] = ['conducted', 'fast', 'stepped'].map((method) =>
      measureInProcess({ ...plan, methods: [method], stepped: { positions: 100 } }, { ...virtual, edge: 'shoulder' }),
    );
    return {
      plainDb: stepped.tisDbm - fast.tisDbm,
      correctedDb: stepped.tisDbm - relate(fast, [conducted]).tisAtBlerDbm,
    };
  },
};

workerpool.worker(TRIALS);
