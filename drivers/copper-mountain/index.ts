import { scpiAnalyserModel } from '../roles/analyser-model';
import { Driver } from './driver';
import { make } from './twin';

export const copperMountain = scpiAnalyserModel({
  driver: 'copper-mountain',
  label: 'Copper Mountain',
  identity: /CMT|Copper Mountain|Planar/i,
  Driver,
  make,
});
