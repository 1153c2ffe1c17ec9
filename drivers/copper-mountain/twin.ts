import type { AnalyserMake } from '../virtual/analyser';

export const make: AnalyserMake = {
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
};
