import { linspace } from '../../shared/math/stats';
import { clamp } from '../../shared/units';
import type { VirtualChamber } from './chamber';
import { VIRTUAL_MAKER, type VirtualInstrument } from './instrument';
import { ReferenceAntenna } from './reference-antenna';

/** Each make knows only its own words, so a driver that strays into another's gets no answer. */
const MAKES = {
  'keysight-pna': {
    model: 'Keysight PNA',
    ifBandwidth: 'SENS1:BWID',
    select: 'CALC1:PAR:SEL',
    trigger: 'SENS1:SWE:MODE SING',
    data: 'CALC1:DATA? SDATA',
    frequencies: null,
  },
  'keysight-ena': {
    model: 'Keysight ENA',
    ifBandwidth: 'SENS1:BAND',
    select: 'CALC1:PAR1:DEF',
    trigger: 'TRIG:SING',
    data: 'CALC1:DATA:SDAT?',
    frequencies: 'SENS1:FREQ:DATA?',
  },
  'rs-znb': {
    model: 'Rohde-Schwarz ZNB',
    ifBandwidth: 'SENS1:BAND',
    select: 'CALC1:PAR:MEAS',
    trigger: 'INIT1:IMM',
    data: 'CALC1:DATA? SDAT',
    frequencies: 'CALC:DATA:STIM?',
  },
  'copper-mountain': {
    model: 'Copper Mountain',
    ifBandwidth: 'SENS1:BWID',
    select: 'CALC1:PAR1:DEF',
    trigger: 'TRIG:SEQ:SING',
    data: 'CALC1:TRAC1:DATA:FDAT?',
    frequencies: 'SENS1:FREQ:DATA?',
  },
};

const BYTES_EACH = new Map([
  ['FORM REAL,64', 8],
  ['FORM:DATA REAL', 8],
  ['FORM REAL,32', 4],
  ['FORM ASC,0', 0],
  ['FORM:DATA ASC', 0],
]);

/** A network analyser from 100 kHz to 8.5 GHz, with port 1 on the fixed antennas and port 2 on a reference antenna. */
export function virtualAnalyser(chamber: VirtualChamber): VirtualInstrument {
  const make = MAKES[chamber.options.analyser];
  const stimulus = { startHz: 1e9, stopHz: 2e9, points: 201 };
  const names = new Map<string, string>();
  let ifBandwidthHz = 10_000;
  let parameter = 'S21';
  let format = { bytesEach: 0, isLittleEndian: false };
  let trace: Float64Array = new Float64Array(2 * stimulus.points);
  let cached: { key: string; antenna: ReferenceAntenna } | null = null;

  const frequenciesHz = () => linspace(stimulus.startHz, stimulus.stopHz, stimulus.points);

  function sweep(): void {
    const key = JSON.stringify([stimulus, chamber.loading]);
    if (cached?.key !== key) cached = { key, antenna: new ReferenceAntenna(chamber, frequenciesHz()) };
    trace = parameter === 'S22' ? cached.antenna.s22() : cached.antenna.s21();
    chamber.clock.advance(Math.ceil((1000 * stimulus.points) / ifBandwidthHz));
  }

  function encode(values: Float64Array | number[]): string {
    const { bytesEach, isLittleEndian } = format;
    if (bytesEach === 0) return Array.from(values, (value) => value.toExponential(10)).join(',');
    const view = new DataView(new ArrayBuffer(bytesEach * values.length));
    const set = bytesEach === 4 ? 'setFloat32' : 'setFloat64';
    values.forEach((value, index) => view[set](bytesEach * index, value, isLittleEndian));
    return `#${String(view.byteLength).length}${view.byteLength}${Buffer.from(view.buffer).toString('latin1')}`;
  }

  function setNumber(header: string, value: number): void {
    if (header === 'SENS1:FREQ:STAR') stimulus.startHz = clamp(value, 1e5, 8.5e9);
    else if (header === 'SENS1:FREQ:STOP') stimulus.stopHz = clamp(value, 1e5, 8.5e9);
    else if (header === 'SENS1:SWE:POIN') stimulus.points = clamp(Math.round(value), 1, 20_001);
    else if (header === make.ifBandwidth) ifBandwidthHz = clamp(value, 1, 1e6);
  }

  return {
    respond(text) {
      const command = text.toUpperCase();
      if (command === '*IDN?') return `${VIRTUAL_MAKER},${make.model},0,1`;
      if (command === '*OPC?') return '1';
      if (command === 'SENS1:SWE:MODE?') return 'HOLD';
      if (command === 'SENS1:FREQ:STAR?') return String(stimulus.startHz);
      if (command === 'SENS1:FREQ:STOP?') return String(stimulus.stopHz);
      if (command === make.frequencies) return encode(frequenciesHz());
      if (command === make.data) return encode(trace);
      const [header = '', argument = ''] = command.split(' ');
      const words = argument.replaceAll("'", '').split(',');
      if (command === make.trigger) sweep();
      else if (BYTES_EACH.has(command)) format = { ...format, bytesEach: BYTES_EACH.get(command)! };
      else if (header === 'FORM:BORD') format = { ...format, isLittleEndian: argument === 'SWAP' };
      else if (header === 'CALC1:PAR:EXT') names.set(words[0]!, words.at(-1)!);
      else if (header === make.select) parameter = names.get(words[0]!) ?? words.at(-1)!;
      else if (argument !== '' && Number.isFinite(Number(argument))) setNumber(header, Number(argument));
      return null;
    },
  };
}
