import { execFile } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../build/paths.js';
import { planWith } from '../support/cli.js';
import { temporaryFolder } from '../support/folders.js';
import { guardianIn, isAlive, isRfOn, isSafe, isStirring, rescuesIn, until } from '../support/kills.js';
import { has } from '../support/needs.js';
import { pagesOf } from '../support/pdf.js';
import { runningBench } from '../support/running-bench.js';
import { startOn } from '../support/window-calls.js';
import { fill, openElectron, press, runState, saveFrom } from '../support/window.js';

test.skipIf(process.platform !== 'linux' || !has.electron || !has.poppler)(
  'the packaged app, away from the checkout, runs a campaign, a simulation and its exports, and has a guardian',
  async () => {
    const [built, moved] = [temporaryFolder(), temporaryFolder()];
    await promisify(execFile)(process.execPath, [
      join(ROOT, 'build', 'package.js'),
      '--linux',
      'dir',
      `-c.directories.output=${built}`,
    ]);
    cpSync(join(built, 'linux-unpacked'), moved, { recursive: true });
    const opened = await openElectron({ executablePath: join(moved, 'stirbench-desktop') });
    const { page, errors } = opened;
    const child = opened.app.process();
    onTestFinished(() => child.signalCode === null && opened.close());
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.reload();
    expect(page.url()).toContain('app.asar');

    await press(page, 'Campaigns');
    await press(page, 'New campaign');
    await fill(page, { Model: 'Packaged', Bench: 'Virtual bench, flat out', 'Target, ± dB': '0.6' });
    await press(page, 'Start the campaign');
    await runState(page, 'Complete');
    await press(page, 'All results');
    await press(page, 'PDF report…');
    const report = await saveFrom(opened, 'report.pdf', () => press(page, 'Save the PDF'));
    expect(pagesOf(report)[0]).toMatch(/SIMULATED[^]*Packaged[^]*(-[89]\d\.\d\d dBm[^]*?){8}/);
    await saveFrom(opened, 'counts.xlsx', () => press(page, 'Export XLSX…'));
    await page.getByText(/Saved .*xlsx/).waitFor();

    await press(page, 'Model');
    await press(page, 'Simulate');
    await page.getByRole('row', { name: /simulated/i }).waitFor();
    expect(requests.filter((url) => !/^(file|data|blob):/.test(url))).toEqual([]);
    expect(errors).toEqual([]);

    const running = await runningBench({ loading: 'empty', speed: 4 });
    await startOn(page, running.bench, planWith({ repeats: 40, loadings: ['empty'] }));
    await until(() => isStirring(running));
    expect(await isRfOn(running)).toBe(true);
    // Playwright starts the app as the leader of a process group, so this ends its helper processes too.
    process.kill(-child.pid, 'SIGKILL');
    await until(() => rescuesIn(opened.data) === 1 && !isAlive(guardianIn(opened.data)) && child.signalCode);
    expect(await isSafe(running)).toBe(true);
  },
);
