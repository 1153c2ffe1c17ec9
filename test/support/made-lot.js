import { parseBench } from '../../drivers/bench-file';
import { VERSION } from '../../shared/base/version';
import { figuresIn } from '../../shared/campaign/issued-figures';
import { parsePlan } from '../../shared/campaign/plan';
import { resultOf } from '../../shared/campaign/result';
import { stepsOf } from '../../shared/campaign/steps';
import { judged } from '../../shared/campaign/verdict';
import { importCampaign } from '../../electron/workstation/store/transfer';
import { planWith } from './cli.js';
import { measureInProcess } from './in-process.js';

const bench = parseBench({ virtual: {} });
let measured;
let count = 0;

/** Stores a campaign whose steps have these TIS, each ± 0.2 dB, in a real result's figures. It is a minute after the last. */
export function campaignAt(store, serial, levelsDbm, changes = {}, figures = {}) {
  const plan = parsePlan(planWith({ device: { name: 'Dongle A', serial }, ...changes }));
  const steps = stepsOf(plan, bench.calibration.loading);
  const createdAt = new Date(1.77e12 + 60_000 * count++).toISOString();
  const status = levelsDbm.length < steps.length ? 'interrupted' : 'complete';
  const record = { id: `c${count}`, status, simulated: true, createdAt, error: null, plan, bench, steps };
  const { conditions, ending, batches } = (measured ??= measureInProcess({ methods: ['sweep'] }, {}));
  const measurement = {
    status: 'complete',
    ending,
    startedAt: createdAt,
    isSuperseded: false,
    conditions,
    identities: {},
    softwareVersion: VERSION,
  };
  measured.result ??= resultOf(record, { ...measurement, stepIndex: 0 }, batches);
  const measurements = levelsDbm.map((tisDbm, stepIndex) => {
    const result = judged({ ...measured.result, ...steps[stepIndex], tisDbm, uncertaintyDb: 0.2, ...figures }, plan);
    const issues = [
      { issued: { number: 0, version: VERSION, at: createdAt }, figures: figuresIn(result, measurement) },
    ];
    return { ...measurement, stepIndex, batches: [], issues };
  });
  return importCampaign(store, { ...record, measurements, reanalyses: [], log: [] });
}
