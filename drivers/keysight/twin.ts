import type { AnalyserMake } from '../virtual/analyser';

export const PNA: AnalyserMake = {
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
};

export const ENA: AnalyserMake = {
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
};
