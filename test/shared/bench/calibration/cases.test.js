import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../../../build/paths.js';
import { nfdOf } from '../../../../shared/bench/calibration/figures';
import { byFileName } from '../../../../shared/bench/calibration/settings';
import { calibrateFiles } from '../../../support/calibrate.js';

const CASES = join(ROOT, 'test/fixtures/cases');

function filesOf(name) {
  const path = join(CASES, name);
  if (!statSync(path).isDirectory()) return [[name, readFileSync(path)]];
  return readdirSync(path)
    .sort(byFileName)
    .map((each) => [each, readFileSync(join(path, each))]);
}

const isTable = (name) => name.endsWith('.csv');
const withDecimalCommas = (text) => text.replace(/(?<=[\d ])\.(?=\d)/g, ',');
const FORMS = {
  'as saved': (text) => text,
  'with tabs, CR LF and a byte-order mark': (text, name) =>
    `\uFEFF${text.replace(isTable(name) ? /,/g : / /g, '\t').replaceAll('\n', '\r\n')}`,
  'with decimal commas': (text, name) => withDecimalCommas(isTable(name) ? text.replaceAll(',', ';') : text),
  'in UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
};

describe.each(Object.keys(FORMS))('%s', (form) => {
  const calibrate = (name, settings) =>
    calibrateFiles(
      filesOf(name).map(([file, bytes]) => [file, FORMS[form](bytes.toString(), file)]),
      settings,
    );

  test('a multiport set asks for the reference port, and every other port is then a fixed antenna', async () => {
    await expect(calibrate('multiport-first-pair')).rejects.toThrow(/1 and 2: −35\.0\d dB.*3 and 4.*--reference-port/);
    expect(await calibrate('multiport-first-pair', { referencePort: 4 })).toMatchObject({
      transferDb: -29.458,
      positions: 36,
      read: { sweepsUsed: 12, fixedPorts: [1, 2, 3], transmissions: ['S41', 'S42', 'S43'], reflections: ['S44'] },
    });
    // From scikit-rf's reading of the same files.
    expect((await calibrate('multiport-first-pair', { referencePort: 4, fixedPort: 2 })).transferDb).toBe(-30.016);
  });

  test("a cable's sweep is named and left out, unless the user keeps it", async () => {
    const { transferDb, warnings, read } = await calibrate('odd-file-in-set');
    expect([transferDb, read.leftOut.map(({ name }) => name)]).toEqual([-29.933, ['cable.s2p']]);
    expect(warnings[0]).toMatch(/^Left out cable.s2p: it lies 2\d\.\d dB over/);
    const kept = await calibrate('odd-file-in-set', { keep: ['cable.s2p'] });
    expect(kept).toMatchObject({ transferDb: expect.closeTo(-12.65, 2), read: { kept: [{ name: 'cable.s2p' }] } });
  });

  test.each(['s21-only-touchstone', 's22-not-measured', 'sweep-csv', 'sweep-table.csv'])(
    '%s has no mismatch correction, and says so',
    async (name) => {
      const { transferDb, positions, warnings, read } = await calibrate(name);
      expect([transferDb, positions, read.mismatchCorrected]).toEqual([-30.343, 12, false]);
      expect(warnings.join()).toContain('S22 was not measured, so there is no mismatch correction');
    },
  );

  test.each(['phase-missing', 'sweep-table.csv'])('%s gives no figure that rests on phase', async (name) => {
    const chamber = await calibrate(name);
    expect(chamber).toMatchObject({ kFactorDb: null, coherenceBandwidthMhz: null, delaySpreadNs: null });
    expect(chamber.warnings.join()).toContain('There is no phase');
    expect(chamber.warnings.join()).not.toMatch(/K-factor is|Noise is/);
    // The same sweeps with their phase give 0.89 dB.
    expect(chamber.uncertaintyDb).toBeGreaterThan(0.8);
  });

  test('a repeated frequency changes nothing', async () => {
    const chamber = await calibrate('repeated-frequency');
    expect(chamber).toMatchObject({
      transferDb: expect.closeTo(-30.26, 2),
      uncertaintyDb: expect.closeTo(1.1, 1),
      coherenceBandwidthMhz: expect.closeTo(13.2, 1),
    });
    expect([nfdOf(chamber, 20), chamber.read.conversions.join()]).toEqual([2, expect.stringContaining('repeated')]);
  });
});

test('a ZIP is read as its files', async () => {
  expect(await calibrateFiles(filesOf('sweep-bundle.zip'))).toMatchObject({ transferDb: -29.933, positions: 12 });
});

test("a cable's sweep in a ZIP is named, and can be kept by its own name", async () => {
  const zip = [['set.zip', zipSync(Object.fromEntries(filesOf('odd-file-in-set')))]];
  const { transferDb, read } = await calibrateFiles(zip);
  expect([transferDb, read.leftOut[0].name]).toEqual([-29.933, expect.stringMatching(/^set.zip.*cable.s2p$/)]);
  expect((await calibrateFiles(zip, { keep: ['cable.s2p'] })).positions).toBe(13);
});

test('sweeps that were saved in two forms count once, and a stray table is passed over', async () => {
  const sound = filesOf('odd-file-in-set').slice(1);
  const stray = ['positions.txt', strToU8('operator,remark\nA,door closed\n')];
  const { transferDb, positions, read } = await calibrateFiles([...sound, ...filesOf('sweep-csv'), stray]);
  expect([transferDb, positions, read.leftOutCount]).toEqual([-29.933, 12, 13]);
});
