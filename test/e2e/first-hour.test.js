import { expect, onTestFinished, test } from 'vitest';
import { trueTisDbm } from '../../drivers/virtual/device';
import { has } from '../support/needs.js';
import { pagesOf } from '../support/pdf.js';
import { runningBench } from '../support/running-bench.js';
import { field, fill, headlineDbm, numberIn, openElectron, press, runState, saveFrom } from '../support/window.js';

const truthDbm = (band, antennaEfficiencyDb) =>
  trueTisDbm({ band, bandwidthMhz: 20, mcs: 19, antennas: '2x2' }, { antennaEfficiencyDb });

async function setUpBench(page, { baseStation, stirrers, analyser }) {
  await press(page, 'Bench');
  await press(page, 'New bench');
  await fill(page, { 'Bench name': 'Chamber 1' });
  async function connect(name, values) {
    const card = page.getByRole('region', { name, exact: true });
    await fill(card, values);
    await press(card, 'Test');
    await card.getByText('Connected:').waitFor();
  }
  await connect('Tester', { 'VISA resource': baseStation.resource });
  for (const [index, { resource, address }] of stirrers.entries()) {
    await press(page, 'Add a stirrer');
    await connect(`Stirrer ${index + 1}`, { 'VISA resource': resource, 'Slot and device': address });
  }
  await press(page, 'Add a network analyser');
  await connect('Network analyser', { 'VISA resource': analyser.resource });
  await press(page, 'Save the bench');
}

async function calibrate(page) {
  await press(page, 'Calibration');
  await press(page, 'Measure or read files');
  await fill(page, { 'Start, MHz': '1800', 'Stop, MHz': '2700', 'Step, MHz': '1.5', Positions: '200' });
  await press(page, 'Measure the chamber');
  await field(page, 'Cable loss, dB').fill('2,5', { timeout: 120_000 });
  await press(page, 'Save calibration');
  await page.getByText(/^transfer −/).waitFor();
}

test.skipIf(!has.electron || !has.poppler)(
  "a technician's first hour",
  async () => {
    const lab = await runningBench({ speed: 12 });
    let opened = await openElectron();
    let { page } = opened;
    onTestFinished(() => opened.close());

    await fill(page, { Method: 'Fast' });
    await press(page, 'Start');
    await runState(page, 'Complete');
    expect(Math.abs((await headlineDbm(page)) - truthDbm(7, 0))).toBeLessThan(0.7);

    await setUpBench(page, lab.bench);
    await calibrate(page);

    await press(page, 'Campaigns');
    await press(page, 'New campaign');
    await fill(page, { Model: 'Router', Serial: '001', Operator: 'Day shift' });
    for (const box of ['10', '1×1']) await field(page, box).click();
    await press(page, 'Start the campaign');
    await page.getByRole('heading', { name: /Router/ }).waitFor();
    await runState(page, 'Complete');

    lab.chamber.options.antennaEfficiencyDb = -2;
    await press(page, 'All results');
    await press(page, 'Copy for the next device');
    await fill(page, { Serial: '002' });
    expect(opened.errors).toEqual([]);
    const transmit = lab.chamber.transmit.bind(lab.chamber);
    let band7Batches = 0;
    lab.chamber.transmit = (cell, ...rest) => {
      if (cell.band === 7 && ++band7Batches === 12) opened.app.process().kill('SIGKILL');
      return transmit(cell, ...rest);
    };
    await Promise.all([opened.app.waitForEvent('close', { timeout: 120_000 }), press(page, 'Start the campaign')]);

    opened = await openElectron({ data: opened.data });
    ({ page } = opened);
    await press(page, 'Open the campaign');
    await press(page, 'Resume');
    await runState(page, 'Complete');
    expect(await lab.isSafe()).toBe(true);

    await press(page, 'All results');
    await press(page, 'PDF report…');
    const [front] = pagesOf(await saveFrom(opened, 'report.pdf', () => press(page, 'Save the PDF')));
    expect(front).toMatch(/SIMULATED[^]*Router[^]*002[^]*Day shift/);
    await press(page, 'Compare bands');
    const tisRow = async () =>
      (
        await page
          .getByRole('row', { name: /^TIS −/ })
          .getByRole('cell')
          .allInnerTexts()
      )
        .slice(1)
        .map(numberIn);
    await page.getByText('Band 7 less Band 3').waitFor();
    const [band3Dbm, band7Dbm] = await tisRow();
    expect(Math.max(Math.abs(band3Dbm - truthDbm(3, -2)), Math.abs(band7Dbm - truthDbm(7, -2)))).toBeLessThan(0.9);
    expect(front).toContain(`${band7Dbm.toFixed(2)} dBm`);

    await field(page, 'Find campaigns and curves').fill('router');
    await press(page, 'All shown');
    await fill(page, { By: 'device' });
    await page.getByText('Router 002 less Router 001').waitFor();
    expect(Math.abs((await tisRow())[2] - 2)).toBeLessThan(0.9);
    expect(opened.errors).toEqual([]);
  },
  400_000,
);
