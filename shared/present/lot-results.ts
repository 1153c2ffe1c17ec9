import type { Campaign } from '../campaign/campaign';
import type { LotDevice, LotView } from '../campaign/lot';
import { attemptsOf, type StepAttempt } from './result-figures';

/** A lot with all its campaigns, which hold what its table leaves out. */
export interface WholeLot {
  lot: LotView;
  campaigns: Campaign[];
}

export interface DeviceAttempts {
  device: LotDevice;
  attempts: StepAttempt[];
}

export const campaignIdsOf = (device: LotDevice): string[] => [
  ...new Set([...device.otherAttempts, device].map(({ campaignId }) => campaignId)),
];

export function attemptsByDevice({ lot, campaigns }: WholeLot): DeviceAttempts[] {
  const byId = new Map(campaigns.map((campaign) => [campaign.id, campaign]));
  return lot.devices.map((device) => ({
    device,
    attempts: attemptsOf(
      campaignIdsOf(device).map((id) => byId.get(id)!),
      device.campaignId,
    ),
  }));
}
