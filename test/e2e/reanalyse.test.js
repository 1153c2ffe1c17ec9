import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { has } from '../support/needs.js';
import { releasedFolder, shownCampaign } from '../support/released.js';
import { fill, headlineDbm, openElectron, press } from '../support/window.js';

test.skipIf(!has.electron)('a campaign of 0.1.0 is analysed again, and its first issue still opens', async () => {
  const { page, errors, close } = await openElectron({ data: releasedFolder() });
  onTestFinished(close);
  const folder = process.env.STIRBENCH_SCREENSHOTS;
  const picture = (name) => folder && page.screenshot({ path: join(folder, `reanalyse-${name}.png`) });
  await press(page, 'Campaigns');
  await page.getByRole('button', { name: /Every method/ }).click();
  await page.getByText('figures issued by Stirbench 0.1.0').waitFor();

  await press(page, 'Analyse again…');
  await fill(page, { Model: 'Ideal receiver, unrounded', 'Verdicts at BLER, %': '70' });
  await press(page, 'Analyse and keep both');
  await page.getByText('from 0.1 to 50 %').waitFor();
  await picture('dialog');
  await fill(page, { 'Verdicts at BLER, %': '5' });
  await press(page, 'Analyse and keep both');
  await page.getByText('(Ideal receiver, unrounded, verdicts at 5 % BLER)').waitFor();
  await page.locator('summary', { hasText: 'Results as first issued' }).click();
  await picture('campaign');

  await press(page, 'Open step 1 of issue 1');
  await page.getByText('Earlier issue', { exact: true }).waitFor();
  expect(await headlineDbm(page)).toBeCloseTo(shownCampaign('Every method').results[0].tisDbm, 2);
  await press(page, 'Counts and set-up');
  await page.getByRole('row', { name: 'Figures issued by Stirbench 0.1.0' }).waitFor();
  await picture('counts');
  expect(errors).toEqual([]);
});
