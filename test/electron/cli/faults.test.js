import { expect, test } from 'vitest';
import { cli, planWith, TRUE_TIS_DBM } from '../../support/cli.js';
import { temporaryFile, temporaryFolder } from '../../support/folders.js';
import { runningBench } from '../../support/running-bench.js';

async function runWith(options, plan = planWith({ loadings: ['empty'] })) {
  const running = await runningBench({ loading: 'empty', ...options });
  running.bench.baseStation.timeoutMs = 1500;
  const data = temporaryFolder();
  const ended = await cli(
    ['run', temporaryFile('plan.json', plan), '--json', '--bench', temporaryFile('bench.json', running.bench)],
    data,
  );
  return { ...running, ...ended, data };
}

const FAULTS = [
  ['dropped-call', 'dropped the call'],
  ['lost-socket', 'the connection was'],
  ['restart', 'restart'],
  ['garbled-reply', 'not a valid number'],
  ['stalled-stirrer', 'Plate 1 has stalled'],
];

test.each([...FAULTS, ['late-reply', 'no answer within']])(
  'a passing %s is logged, and never counts as low throughput',
  async (kind, cause) => {
    // The first batches are at full throughput, where one bad batch would show.
    const { code, json } = await runWith({ faults: [{ kind, afterBatches: 2, times: 2, everyBatches: 3 }] });
    expect(code).toBe(0);
    expect(json.log.filter(({ message }) => message.includes(cause))).toHaveLength(2);
    const [{ tisDbm, points }] = json.results;
    expect(points.filter(({ levelDbm, pod }) => levelDbm > -80 && pod < 1)).toEqual([]);
    expect(Math.abs(tisDbm - TRUE_TIS_DBM)).toBeLessThan(0.4);
  },
);

test.each(FAULTS)('a lasting %s stops the run with its cause, and the run can be resumed', async (kind, cause) => {
  const { code, json, data, isSafe } = await runWith({ faults: [{ kind, afterBatches: 1, times: 4 }] });
  expect([code, json.status]).toEqual([3, 'interrupted']);
  expect(json.error.message).toContain(cause);
  expect(await isSafe()).toBe(true);
  const resumed = await cli(['resume', json.id, '--json'], data);
  expect([resumed.code, resumed.json.status]).toEqual([0, 'complete']);
  expect(Math.abs(resumed.json.results[0].tisDbm - TRUE_TIS_DBM)).toBeLessThan(0.4);
});

test('a device that drops the call whenever it hears nothing still gets its stepped TIS', async () => {
  const plan = planWith({ methods: ['stepped'], antennas: ['1x1'], stepped: { positions: 150 } });
  const { json } = await runWith({ loading: 'heavy', dropsWhenDeaf: true, device: 'ideal', edge: 'sharp' }, plan);
  const [{ tisDbm, uncertaintyDb, positions }] = json.results;
  expect([json.status, positions]).toEqual(['complete', 150]);
  expect(json.log.some(({ message }) => message.includes('does not hold'))).toBe(true);
  expect(Math.abs(tisDbm + 83.4)).toBeLessThan(1.5 * uncertaintyDb);
});
