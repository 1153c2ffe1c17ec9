import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrival, nearbyTargetDeg } from '../../../drivers/roles/positioner';
import { reachOf, travelBetween } from '../../../drivers/roles/travel';
import { twin as virtualStirrerController } from '../../../drivers/ets-lindgren/twin';
import { twin as virtualMaturo } from '../../../drivers/maturo/twin';
import { Stirring } from '../../../electron/workstation/run/stirring';
import { never } from '../../support/transcript.js';
import { served } from './served.js';

const ETS = ['1A', '1B'].map((address) => ({ driver: 'ets-emcenter', address, name: address }));
const maturo = (settings) => ['1', '2'].map((axis) => ({ driver: 'maturo', axis, name: axis, ...settings }));
/** Its clock runs so fast that it loses nothing. */
const quickMaturo = (chamber, nowMs = 0) => virtualMaturo(chamber, () => (nowMs += 1000));

async function rig(controller, stirrers) {
  const made = await served(controller);
  const instruments = made.drivers({ stirrers });
  return { ...made, ...instruments, axes: made.chamber.axes, stirring: new Stirring(instruments, async () => {}) };
}

const LIMITED = [
  ['EMCenter', virtualStirrerController, ETS],
  ['Maturo', quickMaturo, maturo({ pauseMs: 0 })],
].flatMap((make) => [
  [...make, -90, 45],
  [...make, -200, 200],
]);

test.each(LIMITED)('%s keeps within its limits, case %#', async (_, controller, configs, minDeg, maxDeg) => {
  const { axes, chamber, stirring, stirrers } = await rig(controller, configs);
  axes[1].confine(minDeg, maxDeg);
  const placesDeg = [];
  for (let place = 0; place < 30; place++) {
    await stirring.holdAt(place, never);
    placesDeg.push(axes[1].signedDeg());
  }
  const turningDeg = [];
  await stirring.turn(0);
  for (let batch = 0; batch < 60; batch++) {
    chamber.clock.advance(700);
    await stirring.check(700);
    turningDeg.push(axes[1].signedDeg());
  }
  expect(new Set(placesDeg.map(Math.round)).size).toBeGreaterThan(27);
  for (const seenDeg of [placesDeg, turningDeg]) {
    expect(Math.min(...seenDeg)).toBeGreaterThan(minDeg - 1e-6);
    expect(Math.max(...seenDeg)).toBeLessThan(maxDeg + 1e-6);
    expect(Math.max(...seenDeg) - Math.min(...seenDeg)).toBeGreaterThan(0.8 * Math.min(360, maxDeg - minDeg));
  }
  expect(axes[1].reaches(await nearbyTargetDeg(stirrers[1]))).toBe(true);
});

test('a jog goes the other way round if it must, and is refused beyond the limits', async () => {
  const { axes, stirrers } = await rig(virtualStirrerController, ETS);
  axes[0].confine(-90, 45);
  await stirrers[0].seek(300);
  expect(await arrival(stirrers[0], 300, never)).toBe(-60);
  await expect(stirrers[0].seek(180)).rejects.toThrow('its limits are -90° and 45°');
});

test('the reach lies within any limits, and is as wide as they allow', () => {
  const hundredths = (min, max) => fc.integer({ min, max }).map((value) => value / 100);
  const holds = (minDeg, spanDeg) => {
    const { fromDeg, widthDeg } = reachOf(travelBetween('It', minDeg, minDeg + spanDeg));
    const isInside = fromDeg > minDeg - 1e-6 && fromDeg + widthDeg < minDeg + spanDeg + 1e-6;
    return isInside && widthDeg > Math.min(360, spanDeg) - 0.2;
  };
  fc.assert(fc.property(hundredths(-99_900, 99_900), hundredths(1100, 99_900), holds), { seed: 1 });
});

test.each([
  [1, 'lost its settings'],
  [6, 'polarisation'],
  [8, 'flotation'],
  [12, 'error bit 12'],
])('latched bit %i is reported before a seek, which then works', async (bit, words) => {
  const { axes, stirring } = await rig(virtualStirrerController, ETS);
  axes[1].errorBits = 1 << bit;
  await expect(stirring.holdAt(1, never)).rejects.toThrow(words);
  await stirring.holdAt(1, never);
  expect(axes[1].positionDeg()).toBeCloseTo(23.9);
});

test('a stall is explained, in a seek and while turning', async () => {
  const { axes, stirring, stirrers } = await rig(virtualStirrerController, ETS);
  const jam = (bit) => (axes[0].stop(), (axes[0].errorBits = 1 << bit));
  const targetDeg = await nearbyTargetDeg(stirrers[0]);
  await stirrers[0].seek(targetDeg);
  jam(5);
  await expect(arrival(stirrers[0], targetDeg, never)).rejects.toThrow(/1A has stalled.*at a hard limit/);
  await stirring.turn(0);
  jam(2);
  await stirring.check(100);
  await expect(stirring.check(2000)).rejects.toThrow(/1A has stalled.*is stuck/);
});

test('nothing moves when one axis is a mast, even behind a turntable on the same controller', async () => {
  const { axes, heard, stirring, stirrers } = await rig(virtualStirrerController, ETS);
  axes[1].kind = 'TWR';
  for (const act of [() => stirring.turn(0), () => stirring.holdAt(1, never), () => stirrers[1].seek(90)])
    await expect(act()).rejects.toThrow('1B is an antenna mast');
  expect(heard.filter((command) => !command.endsWith('?'))).toEqual([]);
});

test.each([
  [virtualStirrerController, ETS, ['1ACP?', '1BCP?']],
  [quickMaturo, maturo({ pauseMs: 0 }), ['LD 1 DV', 'BU', 'RP', 'LD 2 DV', 'BU', 'RP']],
])('a batch costs no more commands than it must, case %#', async (controller, configs, commands) => {
  const { heard, stirring } = await rig(controller, configs);
  await stirring.turn(0);
  heard.length = 0;
  await stirring.check(100);
  expect(heard).toEqual(commands);
});

test.each([
  [virtualStirrerController, ETS, ['1ATYP?', '1AST', '1BST']],
  [virtualMaturo, maturo(), ['*IDN?', 'LD 1 DV', 'ST', 'LD 2 DV', 'ST']],
])('fresh drivers stop every axis, even all at once, case %#', async (controller, configs, commands) => {
  const { axes, heard, stirrers } = await rig(controller, configs);
  for (const axis of axes) axis.turn();
  await Promise.all(stirrers.map((stirrer) => stirrer.stop()));
  expect(axes.map((axis) => axis.busyMs())).toEqual([0, 0, Infinity]);
  expect(heard).toEqual(commands);
});

test('a Maturo loses a stop that comes with no pause', async () => {
  const { axes, heard, stirring } = await rig((chamber) => virtualMaturo(chamber, () => 0), maturo({ pauseMs: 0 }));
  for (const axis of axes) axis.turn();
  await stirring.stop();
  await expect.poll(() => heard).toHaveLength(5);
  expect(axes[1].busyMs()).toBe(Infinity);
});

test('a Maturo axis is selected anew on a new connection', async () => {
  const { chamber, drivers } = await served(quickMaturo);
  const [ours, theirs] = [1, 2].map(() => drivers({ stirrers: maturo({ pauseMs: 0 }) }));
  await ours.stirrers[0].positionDeg();
  await ours.disconnect();
  await theirs.stirrers[1].positionDeg();
  expect(await ours.stirrers[0].positionDeg()).toBeCloseTo(chamber.axes[0].positionDeg(), 1);
});
