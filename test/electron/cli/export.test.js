import ExcelJS from 'exceljs';
import Papa from 'papaparse';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { methodNamed, METHODS } from '../../../shared/methods';
import { cli } from '../../support/cli.js';
import { temporaryFolder } from '../../support/folders.js';
import { madeCampaign } from '../../support/made-campaign.js';

const data = temporaryFolder();
const device = { name: '=1+1', serial: '@SUM(A1),"x"\nTotal' };
const methods = METHODS.filter((name) => !methodNamed(name).uplink);
const id = madeCampaign(data, { device, methods, stepped: { positions: 40 }, tisBler: 0.05 });

async function exported(ending) {
  const path = join(temporaryFolder(), `export.${ending}`);
  expect((await cli(['export', id, '--out', path], data)).code).toBe(0);
  return path;
}

test.each(['csv', 'xlsx'])('each result of an exported %s imports again to the same figure', async (ending) => {
  const path = await exported(ending);
  const { results } = (await cli(['show', id, '--json'], data)).json;
  expect(results).toHaveLength(methods.length);
  for (const { stepIndex, kind, tisDbm, levelsDbm, profile } of results) {
    const setUp = [
      '--tx',
      2,
      '--rx',
      2,
      '--mcs',
      19,
      '--bandwidth',
      20,
      '--delay-spread',
      profile?.delaySpreadNs ?? 60,
    ];
    const flags = [...setUp, '--kind', kind, '--curve', stepIndex + 1, '--json'];
    const { json } = await cli(['analyze', path, ...flags]);
    expect(json.error).toBeUndefined();
    expect(json.tisDbm ?? json.levelsDbm[50]).toBeCloseTo(tisDbm ?? levelsDbm[50], 6);
    expect(json.simulated).toBe(true);
  }
});

test('text that looks like a formula stays text, and levels stay numbers', async () => {
  expect(readFileSync(await exported('csv'), 'utf8')).toMatch(
    /^simulated,"'=1\+1","'@SUM[^\r]*,-\d+,\d+,\d+,\d+,\d+,curve,/m,
  );
  const workbook = await new ExcelJS.Workbook().xlsx.readFile(await exported('xlsx'));
  for (const sheet of workbook.worksheets)
    expect(sheet.getCell('B2')).toMatchObject({ type: ExcelJS.ValueType.String, value: '=1+1' });
});

test("the CSV keeps its older columns in place, and ends with the batch's purpose, the model and the verdict", async () => {
  const changes = { methods: ['conducted', 'fast'], tisBler: 0.05, limits: [{ maxTisDbm: -95.15 }] };
  const judged = madeCampaign(data, changes);
  const path = join(temporaryFolder(), 'judged.csv');
  await cli(['export', judged, '--out', path], data);
  const result = (await cli(['show', judged, '--json'], data)).json.results.find(({ method }) => method === 'fast');
  const { data: rows, meta } = Papa.parse(readFileSync(path, 'utf8'), { header: true, dynamicTyping: true });
  expect(meta.fields.slice(14, 22)).toEqual([
    'Position',
    'Power (dBm)',
    'Subframes',
    'ACK',
    'NACK',
    'DTX',
    'Purpose',
    'Time',
  ]);
  const near = (value) => expect.closeTo(value, 3);
  expect(rows.find(({ Purpose }) => Purpose === 'tis')).toMatchObject({
    Method: 'fast',
    Model: 'real',
    'Limit (dBm)': -95.15,
    'Limit BLER': 0.05,
    Verdict: 'fail',
    'Edge from': 'conducted',
    'TIS at BLER uncertainty (dB)': near(result.tisAtBlerUncertaintyDb),
    'Selectivity loss (dB)': near(result.selectivityLossDb),
    'Efficiency uncertainty (dB)': near(result.efficiencyUncertaintyDb),
  });
});
