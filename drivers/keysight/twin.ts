import type { AnalyserConfig } from '../../shared/bench/instrument-configs';

export interface AnalyserMake {
  model: string;
  /** Its own commands for each job, beside those that all makes share. */
  headers: Record<string, string>;
  /** Bytes a number, or 0 for text. */
  formats: Record<string, number>;
  triggerSources: string[];
  /** The names of its first two traces. */
  traceNames: [string, string];
}

/** Each make knows only its own words, so a driver that strays into another's gets an error and no answer. */
export const ANALYSER_MAKES: Record<AnalyserConfig['driver'], AnalyserMake> = {
  'keysight-pna': {
    model: 'Keysight PNA',
    headers: {
      'SENS1:BWID': 'ifBandwidth',
      'CALC1:PAR:EXT': 'addTrace',
      'CALC1:PAR:CAT:EXT?': 'catalogue',
      'CALC1:PAR:SEL': 'selectByName',
      'SENS1:SWE:MODE': 'sweepMode',
      'SENS1:SWE:MODE?': 'isSweeping',
      'CALC1:DATA?': 'activeData',
    },
    formats: { 'FORM REAL,64': 8, 'FORM ASC,0': 0 },
    triggerSources: ['IMM', 'EXT', 'MAN'],
    traceNames: ['CH1_S11_1', 'CH1_S11_2'],
  },
  'keysight-ena': {
    model: 'Keysight ENA',
    headers: {
      'SENS1:BAND': 'ifBandwidth',
      'CALC1:PAR1:DEF': 'defineFirst',
      'CALC1:PAR1:SEL': 'selectFirst',
      'INIT1:CONT': 'continuous',
      INIT1: 'arm',
      'TRIG:SING': 'busTrigger',
      'CALC1:DATA:SDAT?': 'activeData',
      'SENS1:FREQ:DATA?': 'frequencies',
    },
    formats: { 'FORM:DATA REAL': 8, 'FORM:DATA ASC': 0 },
    triggerSources: ['INT', 'EXT', 'MAN', 'BUS'],
    traceNames: ['1', '2'],
  },
  'rs-znb': {
    model: 'Rohde-Schwarz ZNB',
    headers: {
      'SENS1:BAND': 'ifBandwidth',
      'CALC1:PAR:MEAS': 'defineByName',
      'CALC1:PAR:CAT?': 'catalogue',
      'CALC1:PAR:SEL': 'selectByName',
      'SENS1:SWE:COUN': 'sweepCount',
      'INIT1:CONT': 'continuous',
      'INIT1:IMM': 'startSweeps',
      'CALC1:DATA?': 'activeData',
      'CALC:DATA:STIM?': 'frequencies',
    },
    formats: { 'FORM REAL,32': 4 },
    triggerSources: ['IMM', 'EXT', 'MAN'],
    traceNames: ['Trc1', 'Trc2'],
  },
  'copper-mountain': {
    model: 'Copper Mountain',
    headers: {
      'SENS1:BWID': 'ifBandwidth',
      'CALC1:PAR1:DEF': 'defineFirst',
      'CALC1:TRAC1:FORM': 'accept',
      'INIT1:CONT': 'continuous',
      INIT: 'arm',
      'TRIG:SEQ:SING': 'busTrigger',
      'CALC1:TRAC1:DATA:SDAT?': 'firstData',
      'CALC1:TRAC1:DATA:FDAT?': 'firstAsDisplayed',
      'SENS1:FREQ:DATA?': 'frequencies',
    },
    formats: { 'FORM:DATA ASC': 0 },
    triggerSources: ['INT', 'EXT', 'MAN', 'BUS'],
    traceNames: ['1', '2'],
  },
};
