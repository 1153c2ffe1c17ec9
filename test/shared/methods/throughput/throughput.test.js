import { expect, test } from 'vitest';
import { pointsOf } from '../../../../shared/methods/common/curve';
import { analyseThroughput } from '../../../../shared/methods/throughput/throughput';
import { range } from '../../../../shared/math/stats';
import { rayleighRows } from '../../../support/curves.js';
import { Random } from '../../../../shared/math/random';

const link = { tx: 1, rx: 1, nfd: 1 };

test('a curve that crosses PoD(1) three times is read in the middle', () => {
  const bumps = { '-91': 0.12, '-89': -0.12 };
  const points = rayleighRows(-90).map(([levelDbm, pod]) => ({
    levelDbm,
    pod: pod + (bumps[levelDbm] ?? 0),
    subframes: 0,
  }));
  expect(Math.abs(analyseThroughput({ points, link }).tisDbm + 90)).toBeLessThan(1.1);
});

test('the interval comes from the spread between batches, whatever the number of blocks in them', () => {
  const uncertaintyDb = (blocks, spread) => {
    const random = new Random(1);
    const batches = rayleighRows(-90.4).flatMap(([levelDbm, pod]) =>
      range(20).map(() => {
        const ack = blocks * (pod + (random.uniform() < 0.5 ? spread : -spread) * pod * (1 - pod));
        return { levelDbm, subframes: blocks, ack, nack: blocks - ack, dtx: 0, position: null };
      }),
    );
    return analyseThroughput({ points: pointsOf(batches), batches, link }).uncertaintyDb;
  };
  expect(uncertaintyDb(20_000, 0.8)).toBeCloseTo(uncertaintyDb(200, 0.8), 6);
  expect(uncertaintyDb(200, 0.8) / uncertaintyDb(200, 0.4)).toBeCloseTo(2, 0);
});
