import { expect, test } from 'vitest';
import { modelNamed } from '../../../drivers/models';
import { never, transcriptSession } from '../../support/transcript.js';

function block(Type, values) {
  const bytes = Buffer.from(new Type(values).buffer);
  return `#2${bytes.length}${bytes.toString('latin1')}`;
}
const HZ = [1e9, 1.001e9, 1.002e9];
const DATA = [0.5, -0.25, 0, 1, 2, 3];
const opening = (identity, ifHeader) => [
  `*IDN? -> ${identity}`,
  '*CLS',
  'SENS1:SWE:TYPE LIN',
  'SENS1:FREQ:STAR 1000000000',
  'SENS1:FREQ:STOP 1002000000',
  'SENS1:SWE:POIN 3',
  `SENS1:${ifHeader} 1000`,
  'SOUR:POW -10',
  'SENS1:AVER OFF',
  'OUTP ON',
];
const NO_ERROR = 'SYST:ERR? -> +0,"No error"';
const STIMULUS = { startHz: 1e9, stopHz: 1.002e9, points: 3, ifBandwidthHz: 1000, powerDbm: -10 };

const TRANSCRIPTS = {
  'keysight-pna': (hz) => [
    [
      ...opening('Keysight Technologies,N5222B,1,A', 'BWID'),
      'CALC1:PAR:CAT:EXT? -> "CH1_S11_1,S11,stirbench_S21,S21"',
      "CALC1:PAR:EXT 'stirbench_S22',S22",
      "CALC1:PAR:SEL 'stirbench_S21'",
      'TRIG:SOUR IMM',
      'FORM REAL,64',
      'FORM:BORD SWAP',
      NO_ERROR,
      `SENS1:FREQ:STAR? -> ${hz[0]}`,
      `SENS1:FREQ:STOP? -> ${hz[2]}`,
    ],
    (s, data) => [
      `CALC1:PAR:SEL 'stirbench_${s}'`,
      'SENS1:SWE:MODE SING',
      'SENS1:SWE:MODE? -> SING',
      'SENS1:SWE:MODE? -> HOLD',
      `CALC1:DATA? SDATA -> ${block(Float64Array, data)}`,
    ],
  ],
  'keysight-ena': (hz) => [
    [
      ...opening('Agilent Technologies,E5071C,1,A', 'BAND'),
      'CALC1:PAR1:SEL',
      'INIT1:CONT OFF',
      'TRIG:SOUR BUS',
      'FORM:DATA REAL',
      'FORM:BORD SWAP',
      NO_ERROR,
      `SENS1:FREQ:DATA? -> ${block(Float64Array, hz)}`,
    ],
    (s, data) => [
      `CALC1:PAR1:DEF ${s}`,
      'INIT1',
      'TRIG:SING',
      '*OPC? -> +1',
      `CALC1:DATA:SDAT? -> ${block(Float64Array, data)}`,
    ],
  ],
  'rs-znb': (hz) => [
    [
      ...opening('Rohde-Schwarz,ZNB8-2Port,1,3', 'BAND'),
      "CALC1:PAR:CAT? -> 'Trc2,S11,Trc1,S12'",
      "CALC1:PAR:SEL 'Trc1'",
      'INIT1:CONT OFF',
      'TRIG:SOUR IMM',
      'SENS1:SWE:COUN 1',
      'FORM REAL,32',
      'FORM:BORD SWAP',
      NO_ERROR,
      `CALC:DATA:STIM? -> ${block(Float32Array, hz)}`,
    ],
    (s, data) => [`CALC1:PAR:MEAS 'Trc1','${s}'`, 'INIT1:IMM;*WAI', `CALC1:DATA? SDAT -> ${block(Float32Array, data)}`],
  ],
  'copper-mountain': (hz) => [
    [
      ...opening('CMT, M5090, 1, 21', 'BWID'),
      'INIT1:CONT OFF',
      'TRIG:SOUR BUS',
      'FORM:DATA ASC',
      NO_ERROR,
      `SENS1:FREQ:DATA? -> ${hz}`,
    ],
    (s, data) => [`CALC1:PAR1:DEF ${s}`, 'INIT', 'TRIG:SEQ:SING', '*OPC? -> 1', `CALC1:TRAC1:DATA:SDAT? -> ${data}`],
  ],
};

test.each(Object.keys(TRANSCRIPTS))('%s: its commands, and the replies that it refuses', async (driver) => {
  const talk = (hz, sweeps) => {
    const [setUp, sweep] = TRANSCRIPTS[driver](hz);
    const { session, done } = transcriptSession(modelNamed('analyser', driver).dialect(), [
      ...setUp,
      'SENS1:CORR:STAT? -> 1',
      ...sweeps.flatMap((each, index) => [...sweep(...each), ...(index < 2 ? [NO_ERROR] : [])]),
    ]);
    return { analyser: modelNamed('analyser', driver).create(session), done };
  };
  const { analyser, done } = talk(HZ, [
    ['S21', DATA],
    ['S22', DATA],
    ['S21', DATA],
    ['S21', DATA.slice(2)],
    ['S21', [9.91e37, ...DATA.slice(1)]],
  ]);
  expect(await analyser.setUp(STIMULUS)).toEqual({ frequenciesHz: Float64Array.from(HZ), warnings: [] });
  for (const parameter of ['S21', 'S22']) await analyser.sweep(parameter, never);
  expect([...(await analyser.sweep('S21', never))]).toEqual(DATA);
  await expect(analyser.sweep('S21', never)).rejects.toThrow('sent 4 numbers');
  await expect(analyser.sweep('S21', never)).rejects.toThrow('not a valid number');
  done();
  await expect(talk([1e9, 1e9, 1e9], []).analyser.setUp(STIMULUS)).rejects.toThrow('Check its range');
});

function setUpWith(driver, change, ...more) {
  const lines = [...TRANSCRIPTS[driver](HZ)[0].map(change), ...more];
  return modelNamed('analyser', driver)
    .create(transcriptSession(modelNamed('analyser', driver).dialect(), lines).session)
    .setUp(STIMULUS);
}

test.each([
  ['rs-znb', 'Trc1,S12', 'Trc10,S12', 'no trace named Trc1'],
  ['keysight-pna', 'stirbench_S21,S21', 'stirbench_S21,S11', 'stirbench_S21 set to S11'],
])('%s is refused when it lists %s as %s', async (driver, listed, instead, cause) => {
  await expect(setUpWith(driver, (line) => line.replace(listed, instead))).rejects.toThrow(cause);
});

test.each([
  ['Cal', []],
  ['Cal int', [expect.stringContaining('"Cal int"')]],
])('a ZVA says that its correction is %s', async (label, warnings) => {
  const lines = ['SENS1:CORR:STAT? -> 1', `SENS1:CORR:SST? -> '${label}'`];
  expect((await setUpWith('rs-znb', (line) => line.replace('ZNB8', 'ZVA8'), ...lines)).warnings).toEqual(warnings);
});
