import { scpiAnalyserModel } from '../roles/analyser-model';
import { EnaAnalyser, PnaAnalyser } from './driver';
import { ENA, PNA } from './twin';

const identity = /Keysight|Agilent/i;

export const keysight = [
  scpiAnalyserModel({ driver: 'keysight-pna', label: 'Keysight PNA', identity, Driver: PnaAnalyser, make: PNA }),
  scpiAnalyserModel({ driver: 'keysight-ena', label: 'Keysight ENA', identity, Driver: EnaAnalyser, make: ENA }),
];
