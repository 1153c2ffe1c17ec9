import type { AnalyserConfig } from '../shared/bench/bench';
import { COPPER_MOUNTAIN_DIALECT, CopperMountainAnalyser } from './copper-mountain/driver';
import { EnaAnalyser, KEYSIGHT_DIALECT, PnaAnalyser } from './keysight/driver';
import { ZNB_DIALECT, ZnbAnalyser } from './rs-znb/driver';
import type { NetworkAnalyser } from './roles/scpi-analyser';
import type { Dialect, Session } from './transport/session';

export type { NetworkAnalyser };

const DRIVERS = {
  'keysight-pna': { dialect: KEYSIGHT_DIALECT, Driver: PnaAnalyser },
  'keysight-ena': { dialect: KEYSIGHT_DIALECT, Driver: EnaAnalyser },
  'rs-znb': { dialect: ZNB_DIALECT, Driver: ZnbAnalyser },
  'copper-mountain': { dialect: COPPER_MOUNTAIN_DIALECT, Driver: CopperMountainAnalyser },
};

export const analyserDialect = ({ driver }: AnalyserConfig): Dialect => DRIVERS[driver].dialect;

export const createAnalyser = (session: Session, { driver }: AnalyserConfig): NetworkAnalyser =>
  new DRIVERS[driver].Driver(session);
