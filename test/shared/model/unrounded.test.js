import { expect, test } from 'vitest';
import { exponentialChannel } from '../../../drivers/virtual/channel';
import { Random } from '../../../shared/math/random';
import { linspace, mean, range } from '../../../shared/math/stats';
import { podModel } from '../../../shared/model/pod';

const unrounded = (tx, rx, delaySpreadNs, widthMhz) =>
  podModel({ tx, rx, nfd: 1, profile: { delaySpreadNs, widthMhz } });

test.each([1, 2, 8])('with no delay spread it is the flat model, for %d antennas a side', (count) => {
  for (const overDb of [-12, -1, 0, 0.5, 3, 25])
    expect(unrounded(count, count, 0.001, 9).pod(overDb)).toBeCloseTo(
      podModel({ tx: count, rx: count, nfd: 1 }).pod(overDb),
      5,
    );
});

test.each([
  [1, 60, 9],
  [1, 210, 18],
  [2, 30, 18],
])('it matches drawn echoes: %d antennas a side, %d ns, %d MHz', (count, delaySpreadNs, widthMhz) => {
  const channel = exponentialChannel(1, count * count, delaySpreadNs, linspace(-0.48 * widthMhz, 0.48 * widthMhz, 25));
  const random = new Random(2);
  const powers = range(10_000).map(
    () =>
      2 *
      mean(
        channel
          .at(
            range(3).map(() => 360 * random.uniform()),
            0,
          )
          .map((part) => part * part),
      ),
  );
  const model = unrounded(count, count, delaySpreadNs, widthMhz);
  for (const pod of [0.1, model.podAtTis, 0.9]) {
    const threshold = 10 ** (-model.overTisDb(pod) / 10);
    expect(Math.abs(mean(powers.map((power) => Number(power >= threshold))) - pod)).toBeLessThan(0.015);
  }
});
