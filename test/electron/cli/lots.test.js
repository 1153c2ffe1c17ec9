import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, planWith, TRUE_TIS_DBM } from '../../support/cli.js';
import { temporaryFile, temporaryFolder } from '../../support/folders.js';

test('runs join a lot under their serials, and the lot goes to another computer', async () => {
  const [data, other] = [temporaryFolder(), temporaryFolder()];
  const plan = temporaryFile('plan.json', planWith({ methods: ['fast'], lot: 'Box', limits: [{ maxTisDbm: -83 }] }));
  const run = (serial) => cli(['run', plan, '--serial', serial, '--json'], data);
  expect((await run('A')).stderr).not.toContain('Serial');
  await run('B');
  expect((await run('A')).stderr).toContain('This is a retest');
  const file = join(data, 'lot.json');
  await cli(['lot', 'Box', '--customer', 'Acme', '--export', file], data);
  await cli(['import', file], other);
  const { json } = await cli(['lot', 'Box', '--json'], other);
  expect(json).toMatchObject({
    customer: 'Acme',
    simulated: true,
    devices: ['A', 'B'].map((serial) => ({ serial, verdict: 'pass', flags: [] })),
  });
  expect(Math.abs(json.devices[0].results[0].marginDb - (-83 - TRUE_TIS_DBM))).toBeLessThan(0.6);
  expect((await cli(['lot', 'Box'], other)).stdout).toMatch(/SIMULATED[^]*\nA +PASS .* retest\n/);
  expect(await cli(['lot', 'None'], other)).toMatchObject({ code: 2, stderr: expect.stringContaining('no lot') });
});
