import { describe, expect, test } from 'vitest';
import { relate } from '../../../shared/campaign/related';
import { mean, range, rms } from '../../../shared/math/stats';
import { recomputeTable1 } from '../../../shared/model/paper/table-1';
import { measureInProcess, PAPER_SET_UPS } from '../../support/in-process.js';

const measure = (method, mode, virtual = {}, more = {}) =>
  measureInProcess({ methods: [method], antennas: [mode], ...more }, virtual);

test("Table 1 agrees with the paper's, its one misprint apart", () => {
  const rows = recomputeTable1();
  expect(rows.filter(({ isMisprint }) => isMisprint)).toMatchObject([{ antennas: '2x2', nfd: 'infinite' }]);
  for (const { printed, computed, isMisprint } of rows) {
    for (const key of ['arrayDb', 'mimoDb', 'totalDb', ...(isMisprint ? [] : ['frequencyDb'])])
      expect(Math.abs(printed[key] - computed[key])).toBeLessThan(0.06);
    if (printed.podAtTisPercent) expect(Math.abs(printed.podAtTisPercent - computed.podAtTisPercent)).toBeLessThan(0.8);
  }
});

describe('conducted', () => {
  test("it finds the levels of the paper's Table 4, and warns of the shoulder", () => {
    const { levelsDbm, warnings } = measure('conducted', '1x1', { edge: 'paper' }, { bandwidthsMhz: [5] });
    for (const [percent, levelDbm] of Object.entries({ 50: -89.0, 90: -87.7, 99: -87.1 }))
      expect(Math.abs(levelsDbm[percent] - levelDbm)).toBeLessThan(0.1);
    expect(warnings.join()).toContain('shoulder');
  });

  test.each([
    ['soft', 1.05],
    ['sharp', 0.1],
  ])('a %s edge has no shoulder, and is %f dB wide', (edge, widthDb) => {
    expect(measure('conducted', '1x1', { edge })).toMatchObject({
      warnings: [],
      transitionDb: expect.toSatisfy((value) => Math.abs(value - widthDb) < 0.12),
    });
  });

  test('a -4 dB antenna in 1x2 is read as -4 dB by either method', () => {
    const virtual = { antennaEfficiencyDb: -4 };
    const conducted = measure('conducted', '1x2', virtual);
    for (const method of ['sweep', 'stepped'])
      expect(Math.abs(relate(measure(method, '1x2', virtual), [conducted]).efficiencyDb + 4)).toBeLessThan(0.4);
  });
});

describe('stepped', () => {
  test('with a sharp threshold the two methods agree within 0.3 dB RMS', () => {
    const discrepanciesDb = PAPER_SET_UPS.map(({ plan, loading }, seed) => {
      const [stepped, swept] = ['stepped', 'sweep'].map((method) =>
        measureInProcess({ ...plan, methods: [method] }, { seed, loading, edge: 'sharp' }),
      );
      expect(stepped.batches.length / stepped.positions).toBeLessThan(6.5);
      return relate(stepped, [swept]).bothMethods.discrepancyDb;
    });
    expect(rms(discrepanciesDb)).toBeLessThan(0.3);
  });

  test('it does not depend on N_fd, and gains 3 dB with two receive antennas', () => {
    const tisDbm = (mode, loading) =>
      mean(range(4).map((seed) => measure('stepped', mode, { seed, loading, edge: 'sharp', device: 'ideal' }).tisDbm));
    for (const loading of ['heavy', 'empty']) expect(Math.abs(tisDbm('1x1', loading) + 83.4)).toBeLessThan(0.2);
    expect(Math.abs(tisDbm('1x2', 'heavy') + 86.41)).toBeLessThan(0.2);
  });

  test('positions too deep to measure are counted, and TIS stays right', () => {
    const result = measure('stepped', '1x1', {
      loading: 'heavy',
      antennaEfficiencyDb: -30,
      edge: 'sharp',
      device: 'ideal',
    });
    expect(result.positions).toBe(800);
    expect(result.tooDeep).toBeGreaterThan(80);
    expect(result.warnings.join()).toContain(`${result.tooDeep} of 800`);
    expect(Math.abs(result.errorDb)).toBeLessThan(0.4);
  });
});

describe('model against measurement', () => {
  const contradicts = ({ warnings }) => warnings.some((warning) => warning.includes('slope contradicts'));

  test('a sound device raises no warning, and lies on the model', () => {
    const results = PAPER_SET_UPS.map(({ plan, loading }, seed) => measureInProcess(plan, { seed, loading }));
    expect(results.filter(contradicts)).toEqual([]);
    expect(Math.abs(mean(results.map(({ modelDifference }) => modelDifference.meanDb)))).toBeLessThan(0.15);
  });

  test.each(['sweep', 'stepped'])('%s finds a dead antenna', (method) => {
    for (const seed of range(5))
      expect(measure(method, '2x2', { seed, deadAntenna: true }).warnings.join()).toContain('dead');
  });

  test('the sweep finds stuck stirrers', () => {
    const stuck = (rig) => rig.chamber.axes.forEach((axis) => axis.stop());
    for (const seed of range(5))
      expect(measureInProcess({ maxSecondsPerStep: 60 }, { seed }, stuck).warnings.join()).toContain('stirrer');
  });

  test('measured gain at 95 % matches the closed form', () => {
    // Q(8, x) = 0.95 at x = 3.981, so 2x2 with N_fd 2 needs 10·log10(4 / 3.981) dB; Rayleigh needs 12.90 dB.
    const { diversityGain, diversityGainUncertaintyDb } = measure('sweep', '2x2', {}, { gainPercent: 95 });
    expect(Math.abs(diversityGain.totalDb - 12.88)).toBeLessThan(diversityGainUncertaintyDb);
  });
});
