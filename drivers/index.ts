import { anritsu } from './anritsu';
import { copperMountain } from './copper-mountain';
import { etsLindgren } from './ets-lindgren';
import { keysight } from './keysight';
import { maturo } from './maturo';
import { miniCircuits } from './mini-circuits';
import type { AnyModel } from './roles/model';
import { cmw500 } from './rs-cmw500';
import { znb } from './rs-znb';
import { templateStirrer } from './template-stirrer';

/** Every instrument. The first of each role is what a new bench starts with. */
export const MODELS: AnyModel[] = [
  ...anritsu,
  cmw500,
  ...etsLindgren,
  ...maturo,
  templateStirrer,
  miniCircuits,
  ...keysight,
  znb,
  copperMountain,
];
