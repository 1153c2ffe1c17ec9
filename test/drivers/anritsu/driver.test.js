import { expect, test } from 'vitest';
import { anritsu } from '../../../drivers/anritsu';
import { baseStationSchema } from '../../../drivers/bench-file';
import { CallDropped } from '../../../drivers/roles';
import { never, transcriptSession } from '../../support/transcript.js';

const testerOn = (session, config, onRefusal) =>
  anritsu.find(({ driver }) => driver === config.driver).create(session, config, onRefusal);

const CELL = { band: 7, earfcn: 3100, bandwidthMhz: 10, antennas: '2x2', mcs: 19, pathLossDb: 32.5 };
const configWith = (settings) => baseStationSchema.parse({ resource: 'x', ...settings });
const checked = (...commands) => commands.flatMap((command) => [command, '*ESR? -> 0']);

function testerFor(lines, model = 'MT8820C') {
  const { session, done } = transcriptSession(anritsu[0].dialect(), [
    `*IDN? -> ANRITSU,${model},6200000000,22.50`,
    ...lines,
  ]);
  return {
    tester: testerOn(session, configWith({ driver: `anritsu-${model.toLowerCase()}` })),
    done,
  };
}

const POWER = checked('PDSCH_P_A -3DB', 'PDSCH_P_B 1');
const ON_CHANNEL = ['DLCHAN? -> 3100', 'BANDWIDTH? -> 10MHZ'];
const SWITCH_ON = [...checked('LVL ON', 'CALLPROC ON'), 'LVL? -> ON'];
const level = (value, header = 'OLVL') => [...checked(`${header} ${value}`), `${header}? -> ${value}`];

const sweepLines = (status, call) => [
  ...checked('TPUT_SAMPLE 200'),
  'SWP',
  '*OPC? -> 1',
  `MSTAT? -> ${status}`,
  `CALLSTAT? -> ${call}`,
];
const countLines = (sent, nack, dtx, percent) => [
  `TPUT_BLERTRANSMIT? -> ${sent}`,
  `TPUT_BLERCNTNACK? -> ${nack}`,
  `TPUT_BLERCNTDTX? -> ${dtx}`,
  `TPUT? PER -> ${percent}`,
];

const PRESET_AND_CELL = [
  ...['STDSEL LTE', 'PRESET'].flatMap((command) => [command, '*OPC? -> 1', '*ESR? -> 0']),
  ...checked(
    'CALLPROC OFF',
    'FRAMETYPE FDD',
    'BAND 7',
    'BANDWIDTH 10MHZ',
    'DLCHAN 3100',
    'ANTCONFIG TX_DIVERSITY',
    'EXTLOSSW OFF',
  ),
];

test('sets up a cell, connects, counts and switches off', async () => {
  const { tester, done } = testerFor([
    '*CLS',
    ...PRESET_AND_CELL,
    ...[...POWER, ...checked('ILVL -9.5'), ...ON_CHANNEL, ...level(-27.5), ...SWITCH_ON],
    ...['CALLSTAT? -> 1', 'CALLSTAT? -> 3', 'CALLSTAT? -> 2', ...checked('CALLSA'), 'CALLSTAT? -> 6'],
    ...[...checked('TESTPRM RX_SENS'), ...level(-27.5), ...checked('ILVL -9.5'), ...POWER],
    ...checked('CHCODING RMC', 'SCHEDULING STATIC', 'DLRMC_RB 50', 'DLRB_START 0'),
    ...checked('DLIMCS1 19', 'DLIMCS2 -1', 'DLIMCS3 19', 'ULRB_START 0', 'ULRMC_RB 50', 'ULRB_START 0'),
    ...checked('CFI 2', 'TPCPAT ALL3', 'MAXHARQTX 1', 'ALLMEASITEMS_OFF', 'TPUT_MEAS ON', 'TPUT_EARLY OFF'),
    ...level(-55.3),
    ...sweepLines(0, 6),
    ...countLines(200, 50, 10, '70.00'),
    'TPUT? -> 11552',
    ...['MEASSTOP', 'LVL OFF', 'CALLPROC OFF', '*OPC? -> 1', 'LVL? -> OFF'],
  ]);
  await tester.setUp(CELL, -27.5, never);
  await tester.connect(never);
  expect(await tester.setLevel(-55.27)).toBe(-55.3);
  expect(await tester.measure(200, never)).toEqual({ ack: 140, nack: 50, dtx: 10 });
  await tester.rfOff();
  done();
});

test.each([
  ['a dropped call', sweepLines(5, 1), CallDropped],
  ['a bad status', sweepLines(13, 6), /status 13/],
  ['an invalid marker', [...sweepLines(0, 6), 'TPUT_BLERTRANSMIT? -> 9.91E37'], /9.91E37/],
  ['counts that contradict the throughput', [...sweepLines(0, 6), ...countLines(200, 0, 0, 40)], /do not add up/],
  ['a refused setting', ['TPUT_SAMPLE 200', '*ESR? -> 16'], /refused "TPUT_SAMPLE 200"/],
])('%s gives no counts', async (_name, lines, error) => {
  const { tester, done } = testerFor(lines);
  await expect(tester.measure(200, never)).rejects.toThrow(error);
  done();
});

test('an MT8821C takes its own connector commands, and the level as RS EPRE', async () => {
  const { session, done } = transcriptSession(anritsu[0].dialect(), [
    ...['*IDN? -> ANRITSU,MT8821C,6200000000,30.50', '*CLS'],
    ...PRESET_AND_CELL,
    ...checked('TXOUT 1,AUX', 'DLTPSEL 1', 'ULTPSEL 1'),
    ...[...POWER, ...checked('ILVL -9.5'), ...ON_CHANNEL],
    ...[...level(-57.8, 'OLVL_EPRE'), ...SWITCH_ON, ...level(-87.8, 'OLVL_EPRE')],
  ]);
  const tester = testerOn(session, configWith({ driver: 'anritsu-mt8821c', connector: 'AUX', levelAs: 'epre' }));
  await tester.setUp(CELL, -30, never);
  expect(await tester.setLevel(-60)).toBeCloseTo(-87.8 + 10 * Math.log10(600), 9);
  done();
});

test('reads power a subframe at a time, and ranges down after an under-driven reading', async () => {
  const reading = (status, dbm) => [
    'SWP',
    '*OPC? -> 1',
    `MSTAT? -> ${status}`,
    dbm ? `POWER? AVG -> ${dbm}` : 'CALLSTAT? -> 6',
  ];
  const { tester, done } = testerFor([
    ...[...level(-27.5), ...checked('TESTPRM TX_MAXPWR_Q_P'), ...level(-27.5), ...POWER],
    ...checked('ULRB_START 0', 'ULRMC_RB 12', 'ULRB_START 19', 'TPCPAT ALL3'),
    ...checked('ALLMEASITEMS_OFF', 'PWR_MEAS ON', 'PWR_AVG 1', 'ILVL 1.5'),
    ...[...reading(3), ...checked('ILVL -4.5'), ...reading(0, -38.2), ...reading(0, -31.07), 'CALLSTAT? -> 6'],
  ]);
  tester.carrier = CELL;
  await tester.setLevel(-27.5);
  expect(await tester.measurePower({ blocks: 12, start: 19, pathLossDb: 31.5 }, 20, never)).toEqual([-38.2, -31.07]);
  done();
});
