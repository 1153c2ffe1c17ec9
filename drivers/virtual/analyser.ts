import { clamp } from '../../shared/base/units';
import { AnalyserChannel, AS_LEFT, type AnalyserState } from './analyser-channel';
import type { VirtualChamber } from './chamber';
import { VIRTUAL_MAKER, type VirtualInstrument } from './instrument';

/** Each make knows only its own words, so a driver that strays into another's gets an error and no answer. */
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

const ERRORS = {
  header: '-113,"Undefined header"',
  trigger: '-211,"Trigger ignored"',
  init: '-213,"Init ignored"',
  range: '-222,"Data out of range"',
  value: '-224,"Illegal parameter value"',
  duplicate: '+108,"Duplicate measurement name"',
};

/** A command's work. A reply is a string; anything else is none. */
type Action = (argument: string) => unknown;

/**
 * A network analyser from 100 kHz to 8.5 GHz, with port 1 on the fixed antennas and port 2 on a reference antenna.
 * It starts as a careless colleague left it, and a refusal shows only in its error queue.
 */
export function virtualAnalyser(
  make: AnalyserMake,
  chamber: VirtualChamber,
  changes: Partial<AnalyserState> = {},
): VirtualInstrument {
  const state = { ...AS_LEFT, ...changes };
  const channel = new AnalyserChannel(chamber, state);
  const { traces, stimulus } = channel;
  for (const name of make.traceNames) channel.addTrace(name, 'S11');
  const errors = [ERRORS.header];
  const format = { bytesEach: 0, isLittleEndian: false };
  let isArmed = false;
  /** It waits for a trigger that nobody will give. */
  let isWaiting = false;

  const refuse = (error: keyof typeof ERRORS) => void errors.push(ERRORS[error]);
  const wordsOf = (argument: string) => argument.replaceAll("'", '').split(',') as [string, string];
  const indexOf = (name: string) => traces.findIndex((trace) => trace.name === name);
  const number =
    (set: (value: number) => unknown): Action =>
    (argument) =>
      argument !== '' && Number.isFinite(Number(argument)) ? set(Number(argument)) : refuse('value');
  const oneOf =
    (words: string[], set: (word: string) => unknown): Action =>
    (argument) =>
      void (words.includes(argument) ? set(argument) : refuse('value'));
  const onOff = (set: (isOn: boolean) => unknown) => oneOf(['ON', 'OFF'], (word) => set(word === 'ON'));

  function encode(values: Float64Array | number[]): string {
    const { bytesEach, isLittleEndian } = format;
    if (bytesEach === 0) return Array.from(values, (value) => value.toExponential(10)).join(',');
    const view = new DataView(new ArrayBuffer(bytesEach * values.length));
    const set = bytesEach === 4 ? 'setFloat32' : 'setFloat64';
    values.forEach((value, index) => view[set](bytesEach * index, value, isLittleEndian));
    return `#${String(view.byteLength).length}${view.byteLength}${Buffer.from(view.buffer).toString('latin1')}`;
  }

  function define(index: number, parameter: string): void {
    if (!traces[index] || !/^S[12]{2}$/.test(parameter)) return refuse('value');
    traces[index].parameter = parameter;
  }

  function sweepIfTriggered(count: number): void {
    isWaiting = state.triggerSource !== 'IMM';
    if (!isWaiting) for (let sweep = 0; sweep < count; sweep++) channel.sweep();
  }

  const shared: Record<string, Action> = {
    '*IDN?': () => `${VIRTUAL_MAKER},${make.model},0,1`,
    '*OPC?': () => (isWaiting ? null : '1'),
    '*WAI': () => {},
    '*CLS': () => errors.splice(0),
    'SYST:ERR?': () => errors.shift() ?? '+0,"No error"',
    'SENS1:FREQ:STAR': number((hz) => channel.setStimulus('startHz', clamp(hz, 1e5, 8.5e9))),
    'SENS1:FREQ:STOP': number((hz) => channel.setStimulus('stopHz', clamp(hz, 1e5, 8.5e9))),
    'SENS1:FREQ:STAR?': () => String(stimulus.startHz),
    'SENS1:FREQ:STOP?': () => String(stimulus.stopHz),
    'SENS1:SWE:POIN': number((points) => channel.setStimulus('points', clamp(Math.round(points), 1, 20_001))),
    'SENS1:SWE:TYPE': oneOf(['LIN', 'LOG'], (type) => (state.sweepType = type)),
    'SENS1:AVER': onOff((isOn) => (state.averages = isOn ? AS_LEFT.averages : 1)),
    'SENS1:CORR:STAT?': () => (state.correction === 'off' ? '0' : '1'),
    'SOUR:POW': number((dbm) => (dbm < -55 || dbm > 10) && refuse('range')),
    OUTP: onOff((isOn) => (state.isSourceOn = isOn)),
    'TRIG:SOUR': oneOf(make.triggerSources, (source) => (state.triggerSource = source)),
    'FORM:BORD': oneOf(['SWAP', 'NORM'], (order) => (format.isLittleEndian = order === 'SWAP')),
  };

  const jobs: Record<string, Action> = {
    accept: () => {},
    ifBandwidth: number((hz) => (channel.ifBandwidthHz = clamp(hz, 1, 1e6))),
    sweepCount: number((count) => (state.sweepCount = count)),
    continuous: onOff((isOn) => (state.isContinuous = isOn)),
    catalogue: () => `"${traces.map(({ name, parameter }) => `${name},${parameter}`).join(',')}"`,
    addTrace: (argument) =>
      indexOf(wordsOf(argument)[0]) < 0 ? channel.addTrace(...wordsOf(argument)) : refuse('duplicate'),
    defineFirst: (parameter) => define(0, parameter),
    defineByName: (argument) => define(indexOf(wordsOf(argument)[0]), wordsOf(argument)[1]),
    selectFirst: () => (state.activeTrace = 0),
    selectByName(argument) {
      const index = indexOf(wordsOf(argument)[0]);
      return index < 0 ? refuse('value') : (state.activeTrace = index);
    },
    sweepMode: oneOf(['SING'], () => sweepIfTriggered(1)),
    isSweeping: () => (isWaiting ? 'SING' : 'HOLD'),
    startSweeps: () => (state.isContinuous ? refuse('init') : sweepIfTriggered(state.sweepCount)),
    arm: () => (state.isContinuous || isArmed ? refuse('init') : (isArmed = true)),
    busTrigger() {
      if (state.triggerSource !== 'BUS' || !(isArmed || state.isContinuous)) return refuse('trigger');
      isArmed = false;
      channel.sweep();
    },
    frequencies: () => encode(channel.frequenciesHz()),
    activeData: () => (isWaiting ? null : encode(traces[state.activeTrace]!.values)),
    firstData: () => encode(traces[0]!.values),
    firstAsDisplayed: () => encode(channel.asDisplayed(traces[0]!)),
  };

  const actions = new Map([
    ...Object.entries(shared),
    ...Object.entries(make.headers).map(([header, job]) => [header, jobs[job]!] as const),
  ]);
  const formats = new Map(Object.entries(make.formats));

  return {
    respond(command) {
      const [header = '', argument = ''] = command.split(' ');
      const action: Action = formats.has(command)
        ? () => (format.bytesEach = formats.get(command)!)
        : (actions.get(header.toUpperCase()) ?? (() => refuse('header')));
      const reply = action(argument);
      return typeof reply === 'string' ? reply : null;
    },
  };
}
