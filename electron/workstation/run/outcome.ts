import type { Outcome } from '../../../shared/api/live';
import { faultOf, InstrumentError } from '../../../shared/base/errors';
import type { CampaignRecord, Result } from '../../../shared/campaign/campaign';
import { stepLabel } from '../../../shared/campaign/steps';
import { kindOf, methodOf } from '../../../shared/methods';
import { headlineOf, mainText } from '../../../shared/present/figures';
import { campaignVerdictText } from '../../../shared/present/verdict-words';
import type { CampaignStore } from '../store/campaign-store';

/** A step's end, for the log. A figure that has its method's name is not named again. */
export function resultLine(result: Result): string {
  const isNamed = kindOf(result).mainLabel === methodOf(result).label;
  return `${stepLabel(result)}: ${result.problem ?? (isNamed ? mainText(result) : headlineOf(result))}`;
}

/** Of a run that has been through all its steps. */
export function conclusionOf(campaigns: CampaignStore, campaign: CampaignRecord): Outcome {
  const verdict = campaigns.verdict(campaign);
  const judgement = {
    verdict,
    verdictBlers: campaigns.verdictBlers(campaign.id),
    verdictText: verdict && campaignVerdictText({ verdict, results: campaigns.issuedResults(campaign) }),
  };
  const standing = campaigns.measurements(campaign.id).filter(({ isSuperseded }) => !isSuperseded);
  const latest = new Map(standing.map((each) => [each.stepIndex, each]));
  const failed = [...latest.values()].find(({ status }) => status === 'failed');
  if (!failed) return { status: 'complete', error: null, ...judgement };
  const { results } = campaigns.campaign(campaign.id);
  const result = results.find(({ measurementId }) => measurementId === failed.measurementId)!;
  return { status: 'failed', ...judgement, error: faultOf(new InstrumentError(resultLine(result))) };
}
