import type { CampaignStatus, CampaignVerdict, Check, Verdict } from './campaign';
import type { Plan } from './plan';
import type { Step } from './steps';

/** A box of devices that are measured by one plan on one bench. */
export interface Lot {
  name: string;
  /** Its device has no serial. */
  plan: Plan;
  /** Null where its campaigns came from a bench that is not saved here. */
  benchId: string | null;
  customer: string;
  order: string;
  /** How many devices the box holds, where that was said. */
  deviceCount: number | null;
  createdAt: string;
}

/** A column of the lot's table: one figure of one step. */
export interface LotFigure extends Pick<Step, 'band' | 'channel' | 'bandwidthMhz' | 'antennas' | 'method'> {
  id: string;
  /** Short, and with just enough to tell it from the lot's others, such as "B3 TIS". */
  name: string;
  /** Such as "TIS". */
  label: string;
  limitDbm: number | null;
  /** The error rate of most of its results, if it has one. Those at another are left out of the spread. */
  bler: number | null;
  /** Over the devices' standing results. Null for fewer than two. */
  spread: { meanDbm: number; deviationDb: number; lowestDbm: number; highestDbm: number } | null;
}

/** One figure of one device. Without a limit it has no margin and no verdict. */
export interface LotResult
  extends
    Pick<Step, 'band' | 'channel' | 'bandwidthMhz' | 'antennas' | 'method'>,
    Pick<Check, 'label' | 'levelDbm' | 'uncertaintyDb' | 'bler' | 'marginDb'> {
  figureId: string;
  campaignId: string;
  stepIndex: number;
  limitDbm: number | null;
  verdict: Verdict | null;
  isScreening: boolean;
}

/** One go at a device: a campaign, as it stood before any of its steps was measured again, or as it stands now. */
export interface Attempt {
  campaignId: string;
  at: string;
  status: CampaignStatus;
  verdict: CampaignVerdict | null;
  worstMarginDb: number | null;
  results: LotResult[];
}

/** Its own figures are those of the attempt that stands: the latest complete one, or else the latest. */
export interface LotDevice extends Attempt {
  serial: string;
  imei: string | null;
  simulated: boolean;
  isReference: boolean;
  /** Every other attempt, oldest first. With any, the device was retested. */
  otherAttempts: Attempt[];
  /** In a sentence each: an IMEI that another serial has, or a figure that stands out from the rest. */
  flags: string[];
}

export interface SerialCorrection {
  at: string;
  campaignId: string;
  from: string;
  to: string;
  reason: string;
}

export interface LotView extends Lot {
  simulated: boolean;
  figures: LotFigure[];
  /** One for each serial, in the order first measured. */
  devices: LotDevice[];
  /** Devices by their standing verdict, and those that passed at their first attempt. */
  yield: Record<CampaignVerdict | 'devices' | 'firstTime', number>;
  standingOut: { serial: string; campaignId: string; figureId: string; fromMedianDb: number }[];
  corrections: SerialCorrection[];
}

export type LotSummary = Pick<LotView, 'name' | 'customer' | 'order' | 'createdAt' | 'yield' | 'simulated'> & {
  deviceName: string;
};

export interface SerialCheck {
  /** That it is blank, used in this lot, or used elsewhere. */
  notices: string[];
  isRetest: boolean;
}

/** One figure of the lab's reference device on one bench, over time. */
export interface ControlChart {
  serial: string;
  benchName: string;
  name: string;
  simulated: boolean;
  points: { at: string; campaignId: string; levelDbm: number; uncertaintyDb: number | null; isOutside: boolean }[];
  /** Null until there are enough results. */
  limits: { centreDbm: number; lowDbm: number; highDbm: number } | null;
}
