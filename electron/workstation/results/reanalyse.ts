import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError } from '../../../shared/base/errors';
import type { Campaign, CampaignRecord, MeasurementRecord, Result } from '../../../shared/campaign/campaign';
import { resultOf } from '../../../shared/campaign/result';
import { receiverSetUpFor } from '../../../shared/campaign/step-conditions';
import { isByCable } from '../../../shared/methods';
import { planAs, type ReanalysisChoices } from '../../../shared/present/reanalysis';
import { withReceiver } from '../model/receivers';
import type { Services } from '../services';

/** Derives the figures of every step that has ended anew from its counts. Those issued before are kept. */
export async function reanalyse(
  { store, pool }: Pick<Services, 'store' | 'pool'>,
  id: string,
  { model, tisBler }: ReanalysisChoices,
): Promise<Campaign> {
  const { campaigns, locks, database } = store;
  const stored = campaigns.record(id);
  if (locks.isRunning(id))
    throw new InputError('This campaign is running, or is being analysed. Stop it, or wait for it to end.');
  database.checkSound();
  const settings = {
    frequencyModel: model ?? stored.plan.frequencyModel,
    tisBler: tisBler ?? stored.plan.tisBler ?? null,
  };
  const campaign = { ...stored, plan: planAs(stored.plan, settings) };
  const release = locks.campaign(id);
  try {
    const ended = campaigns.measurements(id).filter(({ status, isSuperseded }) => status !== 'open' && !isSuperseded);
    if (ended.length === 0) throw new InputError('No step of this campaign has ended, so it has nothing to analyse.');
    if (model && model !== stored.plan.frequencyModel) checkModelApplies(campaign, ended);
    const results: Result[] = [];
    for (const measurement of ended) {
      const step = campaign.steps[measurement.stepIndex]!;
      const conditions = await withReceiver(pool, step, campaign.plan, measurement.conditions);
      results.push(resultOf(campaign, { ...measurement, conditions }, campaigns.batches(measurement.measurementId)));
      // Another campaign may be running.
      await nextTurn();
    }
    campaigns.reissue(stored, settings, results);
  } finally {
    release();
  }
  return campaigns.campaign(id);
}

/** An issue must not bear the name of a model that had no part in it. */
function checkModelApplies({ plan, steps }: CampaignRecord, measurements: MeasurementRecord[]): void {
  const radiated = measurements
    .map(({ stepIndex, conditions }) => ({ step: steps[stepIndex]!, conditions }))
    .filter(({ step }) => !isByCable(step));
  if (plan.frequencyModel === 'rounded' || radiated.length === 0) return;
  const unknown = radiated.find(({ conditions }) => !conditions.delaySpreadNs);
  if (unknown)
    throw new InputError(`This model needs a delay spread, and the calibration of "${unknown.step.loading}" had none.`);
  if (
    plan.frequencyModel === 'real' &&
    !radiated.some(({ step, conditions }) => receiverSetUpFor(step, plan, conditions))
  ) {
    const cause = plan.nfd === undefined ? 'its calibration states independent sub-channels' : 'its plan states N_fd';
    throw new InputError(`The real-receiver model does not apply to this campaign, since ${cause}.`);
  }
}
