import { scpiAnalyserModel } from '../roles/analyser-model';
import { Driver } from './driver';
import { make } from './twin';

export const znb = scpiAnalyserModel({ driver: 'rs-znb', label: 'R&S ZNB', identity: /Rohde.*Z[NV]/i, Driver, make });
