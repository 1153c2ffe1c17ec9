import { expect, test } from 'vitest';
import { driversWithTwin } from '../../../drivers/bench-file';
import { modelNamed } from '../../../drivers/models';
import { VIRTUAL_FEED_LOSS_DB, VIRTUAL_LOADINGS } from '../../../shared/bench/virtual-options';
import { never } from '../../support/transcript.js';
import { served } from './served.js';

const STIMULUS = { startHz: 2.58e9, stopHz: 2.73e9, points: 151, ifBandwidthHz: 1e6, powerDbm: 0 };
const POSITIONS = 40;
/** The reference antenna reflects a tenth of the power. */
const TRUE_DB = VIRTUAL_FEED_LOSS_DB - VIRTUAL_LOADINGS.light.pathLossDb + 10 * Math.log10(0.9);

async function rig(driver, left, lost) {
  const made = await served(
    (chamber) => modelNamed('analyser', driver).twin(chamber, left),
    { analyser: driver, loading: 'light' },
    lost,
  );
  return { ...made, analyser: made.drivers({ analyser: { driver } }).analyser };
}

/** How far the mean of |S21|² over positions lies from the chamber's own. */
async function errorDb({ analyser, chamber }) {
  await analyser.setUp(STIMULUS);
  let power = 0;
  for (let position = 0; position < POSITIONS; position++) {
    chamber.stepByItself();
    for (const part of await analyser.sweep('S21', never)) power += part ** 2;
    await analyser.sweep('S22', never);
  }
  return 10 * Math.log10(power / POSITIONS / STIMULUS.points) - TRUE_DB;
}

test.each(driversWithTwin('analyser'))(
  '%s reads true from the state that a colleague left, and a second time',
  async (driver) => {
    const bench = await rig(driver);
    expect(Math.abs(await errorDb(bench))).toBeLessThan(0.4);
    expect(Math.abs(await errorDb(bench))).toBeLessThan(0.4);
  },
);

test.each([
  ['keysight-pna', 'SENS1:AVER OFF'],
  ['copper-mountain', 'SENS1:AVER OFF'],
  ['keysight-ena', 'OUTP ON'],
  ['keysight-ena', 'CALC1:PAR1:SEL'],
  ['rs-znb', "CALC1:PAR:SEL 'Trc1'"],
])('%s would read dBs off without %s', async (driver, command) => {
  expect(Math.abs(await errorDb(await rig(driver, {}, [command])))).toBeGreaterThan(3);
});

test.each([
  ['keysight-ena', 'INIT1:CONT OFF', 'refused a sweep of S21: -213,"Init ignored"'],
  ['copper-mountain', 'TRIG:SOUR BUS', 'Trigger ignored'],
  ['rs-znb', 'SENS1:SWE:TYPE LIN', 'sweep type is linear'],
  ['keysight-pna', '*CLS', 'refused its set-up: -113'],
])('%s would fail without %s', async (driver, command, cause) => {
  await expect(errorDb(await rig(driver, {}, [command]))).rejects.toThrow(cause);
});

test.each(driversWithTwin('analyser'))('%s: a power that it does not take is reported', async (driver) => {
  const { analyser } = await rig(driver);
  await expect(analyser.setUp({ ...STIMULUS, powerDbm: -60 })).rejects.toThrow('-222,"Data out of range"');
});

test.each(driversWithTwin('analyser'))(
  '%s: the self-check spares a correction that a new span switches off',
  async (driver) => {
    const { analyser } = await rig(driver, { correction: 'only on its span' });
    expect(await analyser.selfCheck(never)).toBe('Swept 201 points from 1000 to 2000 MHz. Its error correction is on.');
    expect((await analyser.setUp(STIMULUS)).warnings).toEqual([expect.stringContaining('correction is off')]);
    expect(await analyser.selfCheck(never)).toContain('correction is off');
  },
);

test('the smoothing on a Copper Mountain is in the trace as displayed, and not in what is read', async () => {
  const { analyser } = await rig('copper-mountain');
  await analyser.setUp(STIMULUS);
  const powerOf = (parts) => parts.reduce((total, part) => total + part ** 2, 0);
  const raw = await analyser.sweep('S21', never);
  const displayed = (await analyser.session.query('CALC1:TRAC1:DATA:FDAT?')).split(',').map(Number);
  expect(powerOf(displayed)).toBeLessThan(powerOf(raw) / 2);
});
