import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { planWith } from '../support/cli.js';
import { has } from '../support/needs.js';
import { callFrom } from '../support/window-calls.js';
import { field, openElectron } from '../support/window.js';

const PICTURES = process.env.STIRBENCH_SCREENSHOTS;
const hasFocus = (control) => control.evaluate((element) => element === document.activeElement);

test.skipIf(!has.electron)(
  'a lot of ten takes one scan and one key a device, shows a retest, and is there after a restart',
  async () => {
    let opened = await openElectron();
    onTestFinished(() => opened.close());
    const { page, errors, data } = opened;
    const { keyboard } = page;
    async function call(name, input = {}) {
      const reply = await callFrom(page, name, input);
      expect(reply).toMatchObject({ ok: true });
      return reply.value;
    }
    async function tabTo(control) {
      for (let tabs = 0; !(await hasFocus(control)); tabs++) {
        if (tabs > 40) throw new Error(`Tab does not reach ${control}.`);
        await keyboard.press('Tab');
      }
    }
    async function typeWithTabs(text) {
      for (const part of text.split(/(\t)/)) await (part === '\t' ? keyboard.press('Tab') : keyboard.type(part));
    }
    async function pressByKey(name) {
      await tabTo(page.getByRole('button', { name, exact: true }));
      // An Enter hard on the heels of text is a scanner's, and presses nothing.
      await page.waitForTimeout(250);
      await keyboard.press('Enter');
    }
    const benchWith = (antennaEfficiencyDb) => ({
      name: 'Virtual line',
      virtual: { speed: 'max', antennaEfficiencyDb },
    });
    await call('saveBench', { bench: benchWith(0) });
    await call('setPreferences', { changes: { benchId: 'Virtual line' } });
    // TIS is near -86.5 dBm in both bands: about 4 dB inside this limit, and 4 dB past it with 8 dB of loss.
    const plan = planWith({ methods: ['fast'], bands: [3, 7], limits: [{ maxTisDbm: -82.5 }] });
    await call('savePlan', { name: 'Incoming', plan });
    await page.reload();
    await page.getByRole('navigation').waitFor();

    await keyboard.press('Control+l');
    await pressByKey('New lot');
    await tabTo(field(page, 'Lot name'));
    await typeWithTabs('Order 88\tDongle A\t10\tAcme\t88');
    await tabTo(page.getByRole('checkbox', { name: /^Screening/ }));
    await keyboard.press('Space');
    await page.getByText(/^2 steps/).waitFor();
    if (PICTURES) await page.screenshot({ path: join(PICTURES, 'new-lot.png') });
    await pressByKey('Make the lot');
    await page.getByText('Scan the first serial').waitFor();

    await keyboard.press('F9');
    await page.getByText('The serial is blank').waitFor();
    // All that a scanner may send, with a Tab that lands on the start button.
    await typeWithTabs('U-101\n\t\n 1\n');
    await page.getByText('Close the chamber').waitFor();
    expect(await call('getLiveRun')).toBe(null);

    async function measure(serial, verdict, notice) {
      expect(await hasFocus(field(page, 'Serial'))).toBe(true);
      await keyboard.type(`${serial}\n`);
      await page.getByText(notice ?? 'Close the chamber').waitFor();
      await keyboard.press('F9');
      const shown = new RegExp(`${serial}\\s*${verdict}\\s*worst margin ${verdict === 'pass' ? '\\+' : '−'}\\d`);
      await expect.poll(() => page.getByRole('main').textContent(), { timeout: 90_000 }).toMatch(shown);
    }
    for (let number = 101; number <= 110; number++) {
      const isBad = number === 106;
      await call('saveBench', { bench: benchWith(isBad ? -8 : 0), replacedId: 'Virtual line' });
      await measure(`U-${number}`, isBad ? 'fail' : 'pass');
    }
    expect(await page.getByTestId('yield').innerText()).toContain('9 of 10 pass');
    await measure('U-106', 'pass', 'Chamber is closed: retest');
    expect(await page.getByTestId('yield').innerText()).toContain('10 of 10 pass, 9 at the first attempt');
    const retested = await page.locator('tbody', { hasText: 'U-106' }).innerText();
    expect(retested).toMatch(/RETEST\s+PASS[^]*attempt 1 of 2\s+FAIL\s+−\d/);
    if (PICTURES) await page.screenshot({ path: join(PICTURES, 'lot.png') });
    expect(errors).toEqual([]);

    await opened.close();
    opened = await openElectron({ data });
    expect(await opened.page.getByTestId('lot-count').innerText()).toBe('10 of 10 done');
  },
  300_000,
);
