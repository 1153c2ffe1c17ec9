import { campaignIdsOf, type WholeLot } from '../../../shared/present/lot-results';
import type { ReportSubject } from '../../../shared/present/report/report';
import type { ReportChoices } from '../../../shared/present/report/report-choices';
import type { Services } from '../services';

export function wholeLot({ store }: Services, name: string): WholeLot {
  const lot = store.lots.view(name);
  return { lot, campaigns: lot.devices.flatMap(campaignIdsOf).map((id) => store.campaigns.campaign(id)) };
}

/** A campaign in a lot has the lot's customer and order, and its report owns up to the device's other campaigns. */
export function campaignSubject({ store }: Services, id: string, choices: ReportChoices): ReportSubject {
  const campaign = store.campaigns.campaign(id);
  if (!campaign.plan.lot) return { campaign, choices };
  const lot = store.lots.view(campaign.plan.lot);
  const ids = lot.devices.map(campaignIdsOf).find((each) => each.includes(id)) ?? [];
  return {
    campaign,
    otherCampaigns: ids.filter((each) => each !== id).map((each) => store.campaigns.campaign(each)),
    choices: { ...choices, customer: choices.customer || lot.customer, order: choices.order || lot.order },
  };
}

/** A lot's name is the user's text, which may hold what no file name can. */
export const fileNameOf = (lotName: string): string =>
  `stirbench-${lotName.replace(/[^\p{L}\p{N}_.-]+/gu, '-').slice(0, 60)}`;
