import { afterAll, describe, expect, it } from 'vitest';
import { DIST } from '../../../build/paths.js';
import { TaskPool } from '../../../electron/workstation/workers/pool';
import { fileSettingsSchema } from '../../../shared/files/file-request';

const settings = fileSettingsSchema.parse({ tx: 1, rx: 1, nfd: 1 });

/** One antenna in flat Rayleigh fading, with a TIS of -90 dBm. */
function curve(repeats) {
  const rows = Array.from({ length: 100 }, (_, index) => -105 + index / 2).map(
    (dbm) => `${dbm},${Math.exp(-(10 ** ((-90 - dbm) / 10))).toFixed(5)}\n`,
  );
  return Buffer.from(`Received power (dBm),PoD\n${rows.join('').repeat(repeats)}`);
}

describe('a watched task', () => {
  const pool = new TaskPool(DIST, 1);
  afterAll(() => pool.close());

  it('tells its progress and gives its result', async () => {
    const shares = [];
    const { analysis } = await pool.watch('readFile', [curve(1), settings], {
      onProgress: (share) => shares.push(share),
    });
    expect(analysis.tisDbm).toBeCloseTo(-90, 1);
    expect(shares.length).toBeGreaterThan(0);
    expect(shares.every((share) => share >= 0 && share <= 1)).toBe(true);
  });

  it('gives each row of a long list', async () => {
    const levelsDbm = Array.from({ length: 12_000 }, (_, row) => -100 + (row % 41) / 2);
    const file = Buffer.from(`Threshold (dBm)\n${levelsDbm.join('\n')}`);
    const { analysis } = await pool.watch('readFile', [file, { ...settings, kind: 'stepped' }]);
    expect(analysis.edges.map(({ thresholdDbm }) => thresholdDbm)).toEqual(levelsDbm);
  });

  it('ends with the reason of its signal, and leaves other tasks alone', async () => {
    const controller = new AbortController();
    const ended = pool.watch('readFile', [curve(5000), settings], { signal: controller.signal });
    const before = pool.watch('readFile', [curve(1), settings]);
    controller.abort(new Error('Enough.'));
    const after = [pool.run('readFile', curve(1), settings), pool.watch('readFile', [curve(1), settings])];
    await expect(ended).rejects.toThrow('Enough.');
    for (const { analysis } of await Promise.all([before, ...after])) expect(analysis.tisDbm).toBeCloseTo(-90, 1);
    await expect(pool.watch('readFile', [curve(1), settings], controller)).rejects.toThrow('Enough.');
  });
});
