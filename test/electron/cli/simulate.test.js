import { expect, test, vi } from 'vitest';
import { cli, startCli } from '../../support/cli.js';

const ZERO_FORCING = ['simulate', '--tx', 2, '--rx', 2, '--nfd', 7, '--receiver', 'zf'];

test('a seed gives the same result with any number of workers', async () => {
  const run = (...more) => cli([...ZERO_FORCING, '--draws', '4e5', '--json', ...more]);
  const [one, three, other] = await Promise.all([run('--workers', 1), run('--workers', 3), run('--seed', 2)]);
  expect(three.stdout).toBe(one.stdout);
  expect(other.json.podAtTis).not.toBe(one.json.podAtTis);
  // Q(7, 7).
  expect(one.json).toMatchObject({ simulated: true, podAtTis: expect.closeTo(0.4497, 2) });
});

test('the table names the case and says that it is simulated', async () => {
  const { stdout } = await cli(
    'simulate --tx 1 --rx 2 --bandwidth 20 --delay-spread 60 --efficiencies -1,-4'.split(' '),
  );
  expect(stdout).toMatch(/Simulated +1×2 MRC, N_fd 2, −1\/−4 dB/);
  expect(stdout).toMatch(/TIS, over threshold +−0\.7\d dB/);
});

test.for([
  [['--streams', 3], /more streams than antennas/],
  [['--rx-correlation', 1.1], /correlation lies between 0/],
  [['--workers', 0], /number of workers/],
])('%j is refused with the reason', async ([more, reason]) => {
  expect(await cli([...ZERO_FORCING, ...more])).toMatchObject({ code: 2, stderr: expect.stringMatching(reason) });
});

test.skipIf(process.platform === 'win32')('it shows progress, and Ctrl-C cancels it', async () => {
  const { child, output, ended } = startCli([...ZERO_FORCING, '--draws', '3e7', '--json']);
  await vi.waitFor(() => expect(output.stderr).toMatch(/\d+ %/), 30_000);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ code: 130, json: { cancelled: true } });
});
