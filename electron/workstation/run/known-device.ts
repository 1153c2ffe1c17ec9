import { Refused } from '../../../drivers/roles';
import type { DeviceFacts } from '../../../shared/campaign/campaign';
import { sharedImeiText } from '../../../shared/campaign/lot-view';
import type { Store } from '../store/store';

/** The step's band is not among the device's. */
export class BandLacking extends Error {}

/** The device did not come on this band, and nothing is known of it yet, so another band is tried first. */
export class TryAnotherBand extends Error {}

/** What the tester has reported of the device in this campaign. */
export class KnownDevice {
  /** Whether another band is still to be measured, and this one has not been put off before. */
  mayPutOff = false;

  constructor(
    private readonly store: Pick<Store, 'campaigns' | 'serials'>,
    private readonly campaignId: string,
    private readonly warn: (message: string) => void,
  ) {}

  get facts(): DeviceFacts | null {
    return this.store.campaigns.reportedDevice(this.campaignId);
  }

  /** After each attach. */
  learn(now: DeviceFacts): void {
    const before = this.facts;
    if (before?.imei && now.imei && before.imei !== now.imei)
      throw new Refused(
        `Another device has attached: its IMEI is ${now.imei}, and this campaign is of ${before.imei}. Put the right device in the chamber, switch off any other nearby, and resume.`,
      );
    const facts = { imei: now.imei ?? before?.imei ?? null, bands: now.bands ?? before?.bands ?? null };
    this.store.campaigns.setReportedDevice(this.campaignId, facts);
    if (now.imei && !before?.imei) this.checkOwner(now.imei);
  }

  private checkOwner(imei: string): void {
    const { serial } = this.store.campaigns.record(this.campaignId).plan.device;
    const others = this.store.serials.serialsOf(imei).filter((each) => each !== serial);
    if (serial && others.length > 0)
      this.warn(`${sharedImeiText(imei, others)} Check that ${serial} is the device in the chamber.`);
  }

  checkBand(band: number): void {
    const bands = this.facts?.bands;
    if (bands && !bands.includes(band))
      throw new BandLacking(`The device does not support band ${band}. It reports bands ${bands.join(', ')}.`);
  }
}
