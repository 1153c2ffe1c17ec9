import ExcelJS from 'exceljs';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { METHODS } from '../../../shared/plan';
import { cli } from '../../support/cli.js';
import { temporaryFolder } from '../../support/folders.js';
import { madeCampaign } from '../../support/made-campaign.js';

const data = temporaryFolder();
const device = { name: '=1+1', serial: '@SUM(A1),"x"\nTotal' };
const id = madeCampaign(data, { device, methods: [...METHODS], stepped: { positions: 40 } });

async function exported(ending) {
  const path = join(temporaryFolder(), `export.${ending}`);
  expect((await cli(['export', id, '--out', path], data)).code).toBe(0);
  return path;
}

test.each(['csv', 'xlsx'])('each result of an exported %s imports again to the same figure', async (ending) => {
  const path = await exported(ending);
  const { results } = (await cli(['show', id, '--json'], data)).json;
  expect(results).toHaveLength(METHODS.length);
  for (const { stepIndex, kind, tisDbm, levelsDbm } of results) {
    const flags = ['--tx', 2, '--rx', 2, '--nfd', 2, '--kind', kind, '--curve', stepIndex + 1, '--json'];
    const { json } = await cli(['analyze', path, ...flags]);
    expect(json.error).toBeUndefined();
    expect(json.tisDbm ?? json.levelsDbm[50]).toBeCloseTo(tisDbm ?? levelsDbm[50], 6);
    expect(json.simulated).toBe(true);
  }
});

test('text that looks like a formula stays text, and levels stay numbers', async () => {
  expect(readFileSync(await exported('csv'), 'utf8')).toMatch(
    /^simulated,"'=1\+1","'@SUM[^\r]*,-\d+,\d+,\d+,\d+,\d+\r$/m,
  );
  const workbook = await new ExcelJS.Workbook().xlsx.readFile(await exported('xlsx'));
  for (const sheet of workbook.worksheets)
    expect(sheet.getCell('B2')).toMatchObject({ type: ExcelJS.ValueType.String, value: '=1+1' });
});
