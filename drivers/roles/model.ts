import type { z } from '../../shared/base/validate';
import type { Connection, StirrerSettings } from '../../shared/bench/instrument-configs';
import type { TesterSettings, TesterTraits } from '../../shared/bench/tester-configs';
import type { Dialect, Session } from '../transport/session';
import type { VirtualChamber } from '../virtual/chamber';
import type { VirtualInstrument } from '../virtual/instrument';
import type { BaseStation, OnRefusal, RfSwitch, Stirrer } from '.';
import type { NetworkAnalyser } from './scpi-analyser';

/** All that the rest of Stirbench knows of one model of instrument. */
export interface Model<Settings, Driver> {
  /** Its name in a bench file. */
  driver: string;
  label: string;
  /** Those of its role, and its own. The Bench form shows each that is described with `field`. */
  settings: z.ZodType<Settings> & { shape: z.ZodRawShape };
  dialect(settings: Settings): Dialect;
  create(session: Session, settings: Settings, onRefusal?: OnRefusal): Driver;
  twin?(chamber: VirtualChamber): VirtualInstrument;
  /** On the stirrer controller and the switch of the virtual bench: the settings of each unit that the twin serves. */
  twinSettings?: Partial<Settings>[];
}

export interface TesterModel<Settings = TesterSettings> extends Model<Settings, BaseStation> {
  role: 'tester';
  traits(settings: Settings): TesterTraits;
}

export interface StirrerModel<Settings = StirrerSettings> extends Model<Settings, Stirrer> {
  role: 'stirrer';
}

export interface SwitchModel<Settings = Connection> extends Model<Settings, RfSwitch> {
  role: 'antennaSwitch';
}

export interface AnalyserModel<Settings = Connection> extends Model<Settings, NetworkAnalyser> {
  role: 'analyser';
}

export type AnyModel = TesterModel | StirrerModel | SwitchModel | AnalyserModel;
