import { Refused } from '../../../drivers/roles';
import type { DeviceFacts } from '../../../shared/campaign/campaign';
import { CampaignStore } from '../store/campaign-store';

/** The step's band is not among the device's. */
export class BandLacking extends Error {}

/** The device did not come on this band, and nothing is known of it yet, so another band is tried first. */
export class TryAnotherBand extends Error {}

/** What the tester has reported of the device in this campaign. */
export class KnownDevice {
  /** Whether another band is still to be measured, and this one has not been put off before. */
  mayPutOff = false;

  constructor(
    private readonly campaigns: Pick<CampaignStore, 'reportedDevice' | 'setReportedDevice'>,
    private readonly campaignId: string,
  ) {}

  get facts(): DeviceFacts | null {
    return this.campaigns.reportedDevice(this.campaignId);
  }

  /** After each attach. */
  learn(now: DeviceFacts): void {
    const before = this.facts;
    if (before?.imei && now.imei && before.imei !== now.imei)
      throw new Refused(
        `Another device has attached: its IMEI is ${now.imei}, and this campaign is of ${before.imei}. Put the right device in the chamber, switch off any other nearby, and resume.`,
      );
    const facts = { imei: now.imei ?? before?.imei ?? null, bands: now.bands ?? before?.bands ?? null };
    this.campaigns.setReportedDevice(this.campaignId, facts);
  }

  checkBand(band: number): void {
    const bands = this.facts?.bands;
    if (bands && !bands.includes(band))
      throw new BandLacking(`The device does not support band ${band}. It reports bands ${bands.join(', ')}.`);
  }
}
