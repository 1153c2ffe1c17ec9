import { expect, test } from 'vitest';
import { stirrerSchema } from '../../../drivers/bench-file';
import { modelNamed } from '../../../drivers/models';
import { transcriptSession } from '../../support/transcript.js';

const TEMPLATE = {
  driver: 'template',
  identityQuery: 'ID',
  identityText: 'Rig (v2)',
  seekCommand: 'GO {degrees}',
  stopCommand: 'HALT',
  positionQuery: 'POS',
};
const TURNTABLE = ['1ATYP? -> TT NRM CONT', '1ACL? -> 0', '1AWL? -> 360'];
const onAxis = (axis, ...lines) => lines.flatMap((line) => [`LD ${axis} DV`, line]);

function stirrerFor(settings, lines) {
  const config = stirrerSchema.parse({ resource: 'x', ...settings });
  const model = modelNamed('stirrer', config.driver);
  const { session, done } = transcriptSession(model.dialect(config), lines);
  return { stirrer: model.create(session, config), done };
}

test.each([
  [
    { driver: 'ets-emcenter', address: '5B' },
    [
      '5BTYP? -> TT NRM CONT',
      '5BCL? -> 0.0',
      '5BWL? -> 359.9',
      '5BERR? -> 0',
      '5BCW -> OK',
      '5BST -> OK',
      '5BERR? -> 0',
      '5BSK 90.0 -> OK',
      '5B*OPC? -> 0',
      '5BCP? -> 45.5 DEGREES',
    ],
  ],
  [
    { driver: 'ets-emcenter', address: '5B:', acknowledges: false, terminator: 'CR' },
    [
      '5B:TYP? -> TT NRM NONCONT',
      '5B:CL? -> -200',
      '5B:WL? -> +200',
      '5B:ERR? -> 0',
      '5B:CY 0',
      '5B:SC',
      '5B:ST',
      '5B:ERR? -> 0',
      '5B:SK 90.0',
      '5B:*OPC? -> 0',
      '5B:CP? -> 45.5 DEGREES',
    ],
  ],
  [
    { driver: 'ets-2090', motion: 'scan' },
    [
      'TYP? -> TT NRM CONT',
      'CL? -> 0',
      'WL? -> 360',
      'ERR? -> 0',
      'CY 0',
      'SC',
      'ST',
      'ERR? -> 0',
      'SK 90.0',
      '*OPC? -> 0',
      'CP? -> 45.5',
    ],
  ],
  [
    { driver: 'maturo', terminator: 'NUL', pauseMs: 0 },
    [
      '*IDN? -> Maturo,NCD_266',
      ...onAxis(1, 'CL -> 0.00'),
      'WL -> 360.00',
      'BU -> 0',
      'RP -> 0.00',
      ...onAxis(1, 'LD 175.0 DG NP GO', 'ST', 'LD 90.0 DG NP GO'),
      'BU -> 1',
      'RP -> 45.50',
    ],
  ],
  [
    { driver: 'innco', axis: 'DS1', pauseMs: 0, readsLimits: false },
    [
      '*IDN? -> innco GmbH,CO3000',
      ...onAxis('DS1', 'BU -> 0'),
      'CP -> 175.0',
      ...onAxis('DS1', 'LD 0.0 DG NP GO'),
      'CP -> 170.2',
      ...onAxis('DS1', 'LD 170.2 DG NP GO', 'LD 90.0 DG NP GO'),
      'BU -> 1',
      'CP -> 45.5',
    ],
  ],
  [
    { ...TEMPLATE, turnCommand: 'SPIN', busyQuery: 'BUSY', busyReply: 'Y' },
    ['ID -> Our Rig (v2)', 'SPIN', 'HALT', 'GO 90.0', 'BUSY -> Y', 'POS -> 45.5 deg'],
  ],
  [
    TEMPLATE,
    [
      'ID -> Rig (v2)',
      ...Array(3).fill('POS -> 0'),
      'GO 175.0',
      'HALT',
      'GO 90.0',
      'POS -> 30',
      'POS -> 40',
      'POS -> 45.5',
    ],
  ],
])('%j turns, stops, seeks and reports', async (settings, lines) => {
  const { stirrer, done } = stirrerFor(settings, lines);
  await stirrer.turn();
  await stirrer.stop();
  await stirrer.seek(90);
  expect([await stirrer.isMoving(), await stirrer.positionDeg()]).toEqual([true, 45.5]);
  done();
});

test.each([
  [{ driver: 'ets-emcenter' }, [...TURNTABLE, '1AERR? -> 4'], 'stuck'],
  [{ driver: 'ets-emcenter' }, [...TURNTABLE, '1AERR? -> 0', '1ACW -> ERROR 3'], 'refused'],
  [{ driver: 'ets-emcenter' }, ['1ATYP? -> TT NRM NONCONT', '1ACL? -> 5', '1AWL? -> 5'], 'no room to stir'],
  [{ driver: 'maturo', acknowledges: true }, ['*IDN? -> Maturo,NCD_266', 'LD 1 DV -> E - D'], 'refused'],
])('%j names its fault', async (settings, lines, cause) => {
  const { stirrer, done } = stirrerFor(settings, lines);
  await expect(stirrer.turn()).rejects.toThrow(cause);
  done();
});

test('a stop that a latched fault blocks is sent again, and a motor that does not stop is reported', async () => {
  const stopWith = (bits) => {
    const lines = ['1ATYP? -> TT NRM CONT', '1AST -> ERROR 3', `1AERR? -> ${bits}`, '1AST -> OK'];
    const { stirrer, done } = stirrerFor({ driver: 'ets-emcenter' }, lines);
    return stirrer.stop().finally(done);
  };
  await stopWith(2);
  await expect(stopWith(8)).rejects.toThrow('is not stopping');
});

test('an endless axis that ends at its limit after all is scanned from then on', async () => {
  const turn = ['1AERR? -> 0', '1ACW -> OK'];
  const stall = ['1AERR? -> 0', '1ACP? -> 0.0 DEGREES'];
  const scan = ['1AERR? -> 0', '1ACY 0 -> OK', '1ASC -> OK'];
  const { stirrer, done } = stirrerFor({ driver: 'ets-emcenter' }, [...TURNTABLE, ...turn, ...stall, ...scan]);
  await stirrer.turn();
  expect(await stirrer.stallCause()).toContain('clockwise limit');
  await stirrer.turn();
  done();
});

test('a template cannot hold a second line', () => {
  expect(stirrerSchema.safeParse({ ...TEMPLATE, resource: 'x', stopCommand: 'HALT\n*RST' }).success).toBe(false);
});

test('the antenna switch reads back what it set', async () => {
  const lines = [
    'MN? -> MN=RC-2SPDT-A18',
    'SETA=1 -> 1',
    'SETB=0 -> 1',
    'SWPORT? -> 1',
    'SETA=1 -> 1',
    'SETB=1 -> 1',
    'SWPORT? -> 1',
  ];
  const model = modelNamed('antennaSwitch', 'minicircuits-spdt');
  const { session, done } = transcriptSession(model.dialect(), lines);
  const box = model.create(session, { antennas: ['00', '10', '11'] });
  await box.select(1);
  await expect(box.select(2)).rejects.toThrow('did not switch to antenna 3');
  done();
});
