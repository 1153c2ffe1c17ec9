import type { AnalyserMake } from '../virtual/analyser';

export const make: AnalyserMake = {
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
};
