import { expect, test } from 'vitest';
import { baseStationSchema } from '../../../drivers/bench-file';
import { CallDropped } from '../../../drivers/roles';
import { cmw500 } from '../../../drivers/rs-cmw500';
import { never, transcriptSession } from '../../support/transcript.js';

const checked = (...commands) =>
  commands.flatMap((command) => [command.replace('~', 'CONFigure:LTE:SIGN'), 'SYSTem:ERRor:ALL? -> 0,"No error"']);
const call = (state) => `FETCh:LTE:SIGN:PSWitched:STATe? -> ${state}`;
const cell = (state) => `SOURce:LTE:SIGN:CELL:STATe:ALL? -> ${state}`;
const result = (fields) => `FETCh:LTE:SIGN:EBLer:PCC:ABSolute? -> ${fields}`;
const read = (setting, reply) => `CONFigure:LTE:SIGN:${setting}? -> ${reply}`;
const level = (epre) => [
  ...checked(`~:DL:PCC:RSEPre:LEVel ${epre}`),
  read('DL:PCC:RSEPre:LEVel', epre.toExponential(6)),
];
const channel = (earfcn, width) => [read('RFSettings:PCC:CHANnel:DL', earfcn), read('CELL:BANDwidth:PCC:DL', width)];
const allocation = (downlink, uplink) => [
  ...checked('~:RFSettings:PCC:EATTenuation:INPut 32.5', '~:RFSettings:PCC:ENPMode MANual'),
  ...checked('~:RFSettings:PCC:ENPower 23', '~:RFSettings:PCC:UMARgin 15', '~:CONNection:PCC:STYPe UDCHannels'),
  ...checked(`~:CONNection:PCC:UDCHannels:DL ${downlink}`, `~:CONNection:PCC:UDCHannels:UL ${uplink}`),
];
const CARRIER = { band: 7, earfcn: 3100, bandwidthMhz: 10, antennas: '2x2', mcs: 19, pathLossDb: 32.5 };
const MEASURE = [
  ...checked('~:EBLer:SFRames 200', 'INIT:LTE:SIGN:EBLer'),
  'FETCh:LTE:SIGN:EBLer:STATe? -> RUN',
  'FETCh:LTE:SIGN:EBLer:STATe? -> RDY',
];

function testerFor(lines) {
  const { session, done } = transcriptSession(cmw500.dialect(), [
    '*IDN? -> Rohde&Schwarz,CMW,1201.0002k50/000000,3.7.10',
    ...lines,
  ]);
  return { tester: cmw500.create(session, baseStationSchema.parse({ driver: 'rs-cmw500', resource: 'x' })), done };
}

test('sets up a cell by RS EPRE and TBS index, connects, counts, hands over and switches off', async () => {
  const { tester, done } = testerFor([
    ...['*RST', '*CLS', '*OPC? -> 1'],
    ...checked('ROUTe:LTE:SIGN:SCENario:TRO:FLEXible SUA1,RF1C,RX1,RF1C,TX1,RF3C,TX2'),
    ...checked('~:DMODe FDD', '~:PCC:BAND OB7', '~:CELL:BANDwidth:PCC:DL B100', '~:RFSettings:PCC:CHANnel:DL 3100'),
    ...checked(
      '~:CONNection:PCC:TRANsmission TM2',
      '~:CONNection:PCC:NENBantennas TWO',
      '~:CONNection:PCC:DCIFormat D1A',
    ),
    ...checked('~:RFSettings:PCC:EATTenuation:OUTPut1 0', '~:RFSettings:PCC:EATTenuation:OUTPut2 0'),
    ...checked('~:DL:PCC:PDSCh:PA N3DB', '~:DL:PCC:PDSCh:RINDex 1', '~:DL:PCC:OCNG ON'),
    ...checked(
      '~:CONNection:CTYPe TESTmode',
      '~:CONNection:DLPadding ON',
      '~:CONNection:HARQ:DL:ENABle OFF',
      '~:UL:PUSCh:TPC:SET MAXPower',
    ),
    ...checked('~:EBLer:REPetition SING', '~:EBLer:SCONdition NONE', '~:EBLer:ERCalc ERC1', '~:EBLer:TOUT 0'),
    ...checked('~:CELL:TOUT:OSYNch 5', '~:DL:PCC:PDCCh:POFFset -3'),
    ...[...allocation('50,0,Q64,17', '50,0,QPSK,6'), ...channel(3100, 'B100')],
    // 600 subcarriers are 27.8 dB.
    ...[...level(-57.8), ...checked('SOURce:LTE:SIGN:CELL:STATe ON')],
    ...[
      cell('ON,PEND'),
      cell('ON,ADJ'),
      call('ON'),
      call('ATT'),
      ...checked('CALL:LTE:SIGN:PSWitched:ACTion CONNect'),
      call('CONN'),
      call('CEST'),
    ],
    ...[...MEASURE, call('CEST'), result('0,140,50,200,1.28E+4,1.2E+4,1.3E+4,10,200,INV')],
    ...[call('CEST'), ...level(-60.8), ...checked('PREPare:LTE:SIGN:HANDover:DESTination "LTE Sig1"')],
    ...checked('PREPare:LTE:SIGN:HANDover OB3,1575,B200,NS01', 'CALL:LTE:SIGN:PSWitched:ACTion HANDover'),
    ...[call('CEST'), ...channel(3100).slice(0, 1), call('ON'), call('ATT')],
    ...[...checked('CALL:LTE:SIGN:PSWitched:ACTion CONNect'), call('CEST'), ...channel(1575, 'B200')],
    ...[...level(-60.8), ...allocation('100,0,Q64,17', '50,50,QPSK,6'), call('CEST')],
    ...['ABORt:LTE:SIGN:EBLer', 'SOURce:LTE:SIGN:CELL:STATe OFF', cell('OFF,ADJ')],
  ]);
  await tester.setUp(CARRIER, -30, never);
  await tester.connect(never);
  expect(await tester.measure(200, never)).toEqual({ ack: 140, nack: 50, dtx: 10 });
  expect(await tester.retune({ ...CARRIER, band: 3, earfcn: 1575, bandwidthMhz: 20 }, -30, never)).toBe(true);
  await tester.rfOff();
  done();
});

test.each([
  ['a lost call', [...MEASURE, call('ON')], CallDropped],
  ['a call lost and regained', [...MEASURE, call('CEST'), result('21,0,0,200,0,0,0,200,200,INV')], CallDropped],
  ['an unreliable result', [...MEASURE, call('CEST'), result('3,140,60,200,1,1,1,0,200,15')], /overdriven/],
  ['an invalid count', [...MEASURE, call('CEST'), result('0,NAV,NAV,200,1,1,1,0,200,15')], /NAV/],
  [
    'a refused setting',
    ['CONFigure:LTE:SIGN:EBLer:SFRames 200', 'SYSTem:ERRor:ALL? -> -222,"Data out of range"'],
    /out of range/,
  ],
])('%s gives no counts', async (_name, lines, error) => {
  const { tester, done } = testerFor(lines);
  await expect(tester.measure(200, never)).rejects.toThrow(error);
  done();
});

test('reads power by the trace, ranges up after a clipped one, and counts as before', async () => {
  const MEAS = 'LTE:MEAS:MEValuation';
  const expected = (dbm) => `~:RFSettings:PCC:ENPower ${dbm}`;
  const trace = (reply) => [
    ...[...checked(`INIT:${MEAS}`), `FETCh:${MEAS}:STATe? -> RDY`],
    `FETCh:${MEAS}:TRACe:PMONitor:CC1? -> ${reply}`,
  ];
  const { tester, done } = testerFor([
    ...checked(expected(23), '~:RFSettings:PCC:EATTenuation:INPut 31.5', '~:RFSettings:PCC:ENPMode MANual'),
    ...checked(expected(23), '~:RFSettings:PCC:UMARgin 15', '~:CONNection:PCC:UDCHannels:UL 12,19,QPSK,6'),
    ...checked('~:UL:PCC:PMAX 33', "ROUTe:LTE:MEAS:SCENario:CSPath 'LTE Sig1'"),
    ...['RESult:PMONitor ON', 'REPetition SING', 'SCOunt:MODulation 1', 'SCOunt:POWer 1', 'MOEXception ON'].flatMap(
      (setting) => checked(`CONFigure:${MEAS}:${setting}`),
    ),
    ...checked(`TRIGger:${MEAS}:SOURce 'LTE Sig1: FrameTrigger'`, `CONFigure:${MEAS}:MSUBframes 0,3,0`),
    ...[...checked(expected('28.0')), ...trace('3,2.1E+1,OFL,3.0E+1'), call('CEST')],
    ...[...checked(expected('34.0')), ...trace('0,2.15E+1,1.15E+1,3.15E+1'), call('CEST')],
    ...[
      ...checked(expected(23)),
      ...allocation('50,0,Q64,17', '50,0,QPSK,6').toSpliced(8, 0, ...checked('~:UL:PCC:PMAX 24')),
    ],
    ...[...MEASURE, call('CEST'), result('0,140,50,200,1.28E+4,1.2E+4,1.3E+4,10,200,INV')],
  ]);
  tester.carrier = CARRIER;
  expect(await tester.measurePower({ blocks: 12, start: 19, pathLossDb: 31.5 }, 3, never)).toEqual([-10, -20, 0]);
  await tester.measure(200, never);
  done();
});
