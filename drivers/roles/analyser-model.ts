import { z } from '../../shared/base/validate';
import { connectionSettings } from '../../shared/bench/instrument-configs';
import type { Session } from '../transport/session';
import { virtualAnalyser, type AnalyserMake } from '../virtual/analyser';
import type { AnalyserState } from '../virtual/analyser-channel';
import type { AnalyserModel } from './model';
import type { NetworkAnalyser } from './scpi-analyser';

interface Stated extends Pick<AnalyserModel, 'driver' | 'label'> {
  /** Matches its reply to *IDN?. */
  identity: RegExp;
  Driver: new (session: Session) => NetworkAnalyser;
  /** The words that its twin knows. */
  make: AnalyserMake;
}

/** An analyser that speaks SCPI and has no settings but its address. */
export const scpiAnalyserModel = ({ driver, label, identity, Driver, make }: Stated): AnalyserModel => ({
  role: 'analyser',
  driver,
  label,
  settings: z.strictObject(connectionSettings()),
  dialect: () => ({ identityQuery: '*IDN?', identity }),
  create: (session) => new Driver(session),
  twin: (chamber, left?: Partial<AnalyserState>) => virtualAnalyser(make, chamber, left),
});
