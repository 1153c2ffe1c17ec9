import { expect, test } from 'vitest';
import { DIST } from '../../../build/paths.js';
import { parseBench } from '../../../drivers/bench-file';
import { measureChamber } from '../../../electron/workstation/bench/reference-measurement';
import { Services } from '../../../electron/workstation/services';
import { coverageText, missingDirections, sweepSpanOf } from '../../../shared/bench/band-coverage';
import { referenceSettingsSchema } from '../../../shared/bench/calibration/settings';
import { bandOf, BANDS } from '../../../shared/lte/bands';
import { temporaryFolder } from '../../support/folders.js';

test('every band has a sweep that may be set, and that covers both ways', () => {
  expect(sweepSpanOf(bandOf(20))).toEqual({ startMhz: 751, stopMhz: 902 });
  for (const band of BANDS) {
    const settings = referenceSettingsSchema.parse({ loading: 'usual', ...sweepSpanOf(band) });
    expect(missingDirections(settings, band)).toEqual([]);
  }
});

test('a typed calibration names its bands and directions', () => {
  expect(coverageText({})).toBe('all, both ways');
  expect(coverageText({ startMhz: 2615, stopMhz: 2730 })).toBe('downlink only: 7');
  expect(coverageText({ startMhz: 2630, stopMhz: 2730 })).toBe('no whole band');
});

test('band 4 is measured both ways, and counts so only where the cable loss is known', async ({ onTestFinished }) => {
  const services = new Services({ dataFolder: temporaryFolder(), codeFolder: DIST });
  onTestFinished(() => services.close());
  const settings = referenceSettingsSchema.parse({ loading: 'light', positions: 4, ...sweepSpanOf(bandOf(4)) });
  const chamber = await measureChamber(services, parseBench({ virtual: {} }), settings);
  expect(chamber).toMatchObject({ startHz: 1670e6, stopHz: 2195e6, points: 2101 });
  const cableFrom = (mhz) => [mhz, 2200].map((frequencyMhz) => ({ frequencyMhz, lossDb: 2 }));
  expect(missingDirections({ chamber, cableLoss: cableFrom(1700) }, bandOf(4))).toEqual([]);
  expect(missingDirections({ chamber, cableLoss: cableFrom(2100) }, bandOf(4))).toEqual(['uplink']);
});
