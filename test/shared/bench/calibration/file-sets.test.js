import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { calibrationAt } from '../../../../shared/bench/bench-calibration';
import { chamberAt } from '../../../../shared/bench/calibration/calibration';
import { estimateChamber } from '../../../../shared/bench/calibration/estimate';
import { oddReasons, repeatsAmong } from '../../../../shared/bench/calibration/files/odd-sweeps';
import { shapeOf } from '../../../../shared/bench/calibration/files/shape';
import { spikesIn } from '../../../../shared/bench/calibration/files/spikes';
import { sumSweeps } from '../../../../shared/bench/calibration/sums';
import { range } from '../../../../shared/math/stats';
import { calibrateFiles } from '../../../support/calibrate.js';
import { chamberSweeps, s2pText } from '../../../support/sweeps.js';

const TRUTH = { positions: 30, points: 101, stepMhz: 1, reflection: 0.5 };
const { frequenciesHz, sweeps } = chamberSweeps(TRUTH);
const filesOf = (all, hz = frequenciesHz) => all.map((sweep, at) => [`p${at + 1}.s2p`, s2pText(hz, sweep)]);
const sound = await calibrateFiles(filesOf(sweeps));

const scaled = (values, db) => values.map((value) => value * 10 ** (db / 20));
const magnitudes = (values) => values.map((value, at) => (at % 2 ? 0 : Math.hypot(value, values[at + 1])));
const changed = (index, change) => sweeps.map((sweep, at) => (at === index ? { ...sweep, ...change(sweep) } : sweep));
const cable = (db, points = 101) => ({
  s21: scaled(
    Float64Array.from(range(2 * points), (at) => (at % 2 ? Math.sin : Math.cos)((at >> 1) / 9)),
    db,
  ),
  s22: new Float64Array(2 * points).fill(0.01),
});
const [other] = chamberSweeps({ ...TRUTH, positions: 1, seed: 9 }).sweeps;

test.each([
  ["a cable's", s2pText(frequenciesHz, cable(-2)), 'dB over'],
  ["a padded cable's", s2pText(frequenciesHz, cable(-31)), 'it is flat'],
  ["a cable's on another grid", s2pText([1e9, 2e9, 3e9], cable(-2, 3)), 'dB over'],
  ['a dead', s2pText(frequenciesHz, { ...other, s21: scaled(other.s21, -20) }), 'dB under'],
  ['an amplified', s2pText(frequenciesHz, { ...other, s21: scaled(other.s21, 15) }), 'dB over'],
  ['an empty', s2pText(frequenciesHz, { ...other, s21: other.s21.map(() => 0) }), 'neither S21 nor S12'],
])('%s sweep is left out, though it comes first', async (_, text, reason) => {
  const { transferDb, warnings, read } = await calibrateFiles([['a.s2p', text], ...filesOf(sweeps)]);
  expect([transferDb, read.leftOut]).toMatchObject([
    sound.transferDb,
    [{ name: 'a.s2p', reason: expect.stringContaining(reason) }],
  ]);
  expect(warnings[0]).toContain('Left out a.s2p');
});

test('two groups of like size are refused, since neither need be the right one', async () => {
  const files = filesOf(sweeps.map((sweep, at) => (at % 2 ? { ...sweep, s21: scaled(sweep.s21, -25) } : sweep)));
  await expect(calibrateFiles(files)).rejects.toThrow('not of one chamber');
  expect((await calibrateFiles(files, { keepAll: true })).positions).toBe(30);
});

test('a transfer over 0 dB is refused', async () => {
  const files = filesOf(sweeps.map((sweep) => ({ ...sweep, s21: scaled(sweep.s21, 33) })));
  await expect(calibrateFiles(files)).rejects.toThrow('no chamber gives over 0 dB');
});

test('a sweep that was saved twice counts once', async () => {
  const files = filesOf([...sweeps, sweeps[4]]);
  expect(await calibrateFiles(files)).toMatchObject({
    transferDb: sound.transferDb,
    read: { leftOut: [{ name: 'p31.s2p', reason: 'it is the same sweep as p5.s2p' }] },
  });
  expect((await calibrateFiles(files, { keep: ['p31.s2p'] })).positions).toBe(31);
});

test('a file is left out by its name, and a name that fits nothing is refused', async () => {
  const files = [...filesOf(sweeps), ['set/broken.s2p', '# Hz S RI\n1 2']];
  expect((await calibrateFiles(files, { leaveOut: ['broken.s2p'] })).transferDb).toBe(sound.transferDb);
  await expect(calibrateFiles(filesOf(sweeps), { leaveOut: ['1.s2p'] })).rejects.toThrow('is called "1.s2p"');
});

test.each([
  [[7], 0],
  [[7], 50],
  [range(30), 100],
])('a spike in sweeps %j at point %i is left out', async (spiked, point) => {
  const spike = (s21) => s21.map((value, at) => (at === 2 * point ? 0.9 : value));
  const files = filesOf(sweeps.map((sweep, at) => (spiked.includes(at) ? { ...sweep, s21: spike(sweep.s21) } : sweep)));
  const { transferDb, coherenceBandwidthMhz, read } = await calibrateFiles(files);
  expect([transferDb, coherenceBandwidthMhz]).toEqual(
    [sound.transferDb, sound.coherenceBandwidthMhz].map((each) => expect.closeTo(each, 1)),
  );
  expect(read).toMatchObject({ sweepsUsed: 30, pointsLeftOutCount: spiked.length });
  expect(read.pointsLeftOut[0]).toMatchObject({ name: `p${spiked[0] + 1}.s2p`, frequencyMhz: 2600 + point });
  const kept = await calibrateFiles(files, { keepSpikes: true });
  expect([kept.transferDb > sound.transferDb + 1, kept.warnings[0]]).toEqual([true, expect.stringContaining('spike')]);
});

test('a reflection with gain at one point is left out', async () => {
  const files = filesOf(changed(3, ({ s22 }) => ({ s22: s22.map((value, at) => (at === 20 ? 20 : value)) })));
  expect(await calibrateFiles(files)).toMatchObject({
    transferDb: sound.transferDb,
    read: { pointsLeftOut: [{ name: 'p4.s2p', frequencyMhz: 2610, reason: expect.stringContaining('reflection') }] },
  });
});

test('no sound position or point is lost, however narrow the sweep or small the set', () => {
  const lost = [];
  for (const [points, stepMhz] of [
    [1, 1],
    [5, 0.1],
    [21, 0.05],
    [21, 0.5],
    [36, 1],
    [21, 10],
  ])
    for (const [positions, sets] of [
      [2, 40],
      [3, 40],
      [6, 40],
      [12, 30],
      [200, 2],
    ])
      for (const seed of range(sets)) {
        const set = chamberSweeps({ points, stepMhz, positions, seed }).sweeps.map(({ s21 }) => ({
          s21,
          hasPhase: seed % 2 === 0,
          ...shapeOf(s21),
        }));
        lost.push(...oddReasons(set).filter(Boolean), ...repeatsAmong(set).keys(), ...spikesIn(set).flat());
      }
  expect(lost).toEqual([]);
});

test.each([
  [2, 100, true],
  [4, 12, true],
  [4, 100, false],
])('averaging of %i over %i positions (phase: %s) is named as a cause', async (count, positions, hasPhase) => {
  const raw = chamberSweeps({ ...TRUTH, positions: positions + count }).sweeps;
  const averaged = range(positions).map((first) => {
    const s21 = raw[0].s21.map((_, at) => range(count).reduce((all, k) => all + raw[first + k].s21[at] / count, 0));
    return { ...raw[0], s21: hasPhase ? s21 : magnitudes(s21) };
  });
  expect((await calibrateFiles(filesOf(averaged))).warnings.join()).toContain("analyser's averaging was on");
  expect(sound.warnings.join()).not.toContain('averaging');
});

test('sweeps without S22 take their correction from the others', async () => {
  const { transferDb, warnings } = await calibrateFiles(filesOf(changed(0, ({ s22 }) => ({ s22: s22.map(() => 0) }))));
  expect([transferDb, warnings[0]]).toEqual([sound.transferDb, expect.stringContaining('not measured in p1.s2p')]);
  const uncorrected = await calibrateFiles(filesOf(sweeps), { correctsMismatch: false });
  expect(uncorrected.transferDb - sound.transferDb).toBeCloseTo(10 * Math.log10(0.75), 2);
});

test('one sweep without phase is named, and a typed coherence bandwidth then serves', async () => {
  const chamber = await calibrateFiles(filesOf(changed(2, ({ s21 }) => ({ s21: magnitudes(s21) }))));
  expect(chamber).toMatchObject({ transferDb: sound.transferDb, kFactorDb: null, coherenceBandwidthMhz: null });
  expect(chamber.warnings[0]).toContain('no phase in p3.s2p');
  const saved = { loading: 'usual', date: '2026-01-01', chamber, cableLoss: 0, coherenceBandwidthMhz: 9 };
  expect(calibrationAt(saved, 2650, 10).coherenceBandwidthMhz).toBe(9);
});

test('a stirred reflection without phase widens the uncertainty by what it could add', async () => {
  const stirred = chamberSweeps({ ...TRUTH, reflection: 0, transferDb: -10, seed: 5 }).sweeps;
  const files = filesOf(sweeps.map(({ s21 }, at) => ({ s21, s22: magnitudes(stirred[at].s21) })));
  const { transferDb, mismatchUncertaintyDb } = await calibrateFiles(files);
  const excessDb = transferDb - (sound.transferDb + 10 * Math.log10(0.75));
  expect(excessDb).toBeGreaterThan(0.3);
  expect(mismatchUncertaintyDb).toBeCloseTo(excessDb, 1);
});

test.each([
  [{ positions: 12 }, 0],
  [{ positions: 60, memory: 0.8 }, 0],
  [{ positions: 60 }, 0.3],
])('without phase, the interval still holds the truth: %o, unstirred share %d', (truth, unstirred) => {
  const found = range(60).map((seed) => {
    const [steady] = chamberSweeps({ ...TRUTH, reflection: 0, positions: 1, seed: 1000 + seed }).sweeps;
    const mixed = chamberSweeps({ ...TRUTH, ...truth, reflection: 0, seed }).sweeps.map(({ s21 }) => ({
      s21: magnitudes(s21.map((value, at) => Math.sqrt(1 - unstirred) * value + Math.sqrt(unstirred) * steady.s21[at])),
      s22: null,
    }));
    const sums = sumSweeps(frequenciesHz, mixed, { transmission: false, reflection: true });
    return estimateChamber(sums, { source: 'files', simulated: true, referenceEfficiencyDb: 0 });
  });
  for (const figures of [found, found.map((chamber) => chamberAt(chamber, 2650, 20))]) {
    const ratios = figures.map(({ transferDb, uncertaintyDb }) => Math.abs(transferDb + 30) / uncertaintyDb);
    expect(ratios.filter((ratio) => ratio <= 1).length).toBeGreaterThanOrEqual(54);
    expect(Math.max(...ratios)).toBeGreaterThan(0.5);
  }
});

test('each even run of a segmented sweep gives its own coherence bandwidth', async () => {
  const low = chamberSweeps({ positions: 60, points: 101, stepMhz: 0.5, delaySpreadNs: 150 });
  const high = chamberSweeps({ positions: 60, points: 151, stepMhz: 1, delaySpreadNs: 50, seed: 2 });
  const hz = [...low.frequenciesHz.map((each) => each - 1.8e9), 1.5e9, ...high.frequenciesHz];
  const joined = (key, at) => [
    ...low.sweeps[at][key],
    ...low.sweeps[59 - at][key].slice(0, 2),
    ...high.sweeps[at][key],
  ];
  const chamber = await calibrateFiles(
    filesOf(
      range(60).map((at) => ({ s21: joined('s21', at), s22: joined('s22', at) })),
      hz,
    ),
  );
  expect(chamberAt(chamber, 825, 20).delaySpreadNs / 150).toBeCloseTo(1, 0.7);
  expect(chamberAt(chamber, 2675, 20).delaySpreadNs / 50).toBeCloseTo(1, 0.7);
  expect(chamberAt(chamber, 2000, 20)).toBeNull();
  const alone = await calibrateFiles(filesOf(high.sweeps, high.frequenciesHz));
  expect(chamberAt(chamber, 2675, 20).uncertaintyDb).toBeCloseTo(chamberAt(alone, 2675, 20).uncertaintyDb, 1);
});

const twoPort = (order) =>
  sweeps.map(({ s21, s22 }, at) => {
    const pair = (values, point) => (values ? `${values[2 * point]} ${values[2 * point + 1]}` : '0 0');
    const rows = [...frequenciesHz].map((hz, point) => [hz, ...order({ s21, s22 }).map((each) => pair(each, point))]);
    return [`p${at}.s2p`, `# Hz S RI R 50\n${rows.map((row) => row.join(' ')).join('\n')}\n`];
  });

test('S12 alone serves for S21, and the reference antenna may be on port 1', async () => {
  const reversed = await calibrateFiles(twoPort(({ s21, s22 }) => [null, null, s21, s22]));
  expect(reversed).toMatchObject({ transferDb: sound.transferDb, read: { transmissions: ['S12'] } });
  const swapped = twoPort(({ s21, s22 }) => [s22, s21, s21, null]);
  for (const settings of [{ referencePort: 1 }, { fixedPort: 2 }])
    expect(await calibrateFiles(swapped, settings)).toMatchObject({
      transferDb: sound.transferDb,
      read: { reflections: ['S11'] },
    });
  await expect(calibrateFiles(swapped, { referencePort: 3 })).rejects.toThrow('it has 2 ports, and so no port 3');
});

test('ports with no antenna do not outvote the one that has', async () => {
  const files = sweeps.map(({ s21, s22 }, at) => {
    const noise = (turn) => scaled(sweeps[(at + turn) % 30].s21, -50);
    const rows = [...frequenciesHz].map((hz, point) => {
      const last = [s21, noise(1), noise(2), s22].map((each) => `${each[2 * point]} ${each[2 * point + 1]}`);
      return `${hz} ${'0 0 0 0 0 0 0 0\n'.repeat(3)}${last.join(' ')}\n`;
    });
    return [`p${at}.s4p`, `# Hz S RI R 50\n${rows.join('')}`];
  });
  expect(await calibrateFiles(files, { referencePort: 4 })).toMatchObject({
    transferDb: sound.transferDb,
    read: { fixedPorts: [1], leftOutCount: 60 },
  });
});

test('a padded cable is left out of a set that is too narrow to fade often', async () => {
  const narrow = chamberSweeps({ ...TRUTH, positions: 9, points: 21 });
  const files = filesOf(narrow.sweeps, narrow.frequenciesHz);
  const { read } = await calibrateFiles([...files, ['pad.s2p', s2pText(narrow.frequenciesHz, cable(-24, 21))]]);
  expect(read.leftOut).toMatchObject([{ name: 'pad.s2p', reason: expect.stringContaining('it is flat') }]);
});

test('two loadings are refused as folders of a ZIP, and warned of as series of names', async () => {
  const named = (mark, gapDb) =>
    sweeps.map((sweep, at) => [
      `${at % 2 ? 'loaded' : 'empty'}${mark}${at}.s2p`,
      Buffer.from(s2pText(frequenciesHz, { ...sweep, s21: scaled(sweep.s21, at % 2 ? -gapDb : 0) })),
    ]);
  const zipped = (gapDb) => [['a.zip', zipSync(Object.fromEntries(named('/', gapDb)))]];
  await expect(calibrateFiles(zipped(4))).rejects.toThrow(/different loadings: 15 sweeps .*empty.*15 sweeps .*loaded/);
  expect((await calibrateFiles(zipped(4), { keepAll: true })).positions).toBe(30);
  expect((await calibrateFiles(zipped(0))).transferDb).toBe(sound.transferDb);
  expect((await calibrateFiles(named('-', 4))).warnings.join()).toContain('may mix two loadings');
});

const polarRows = (s21, write) =>
  range(101)
    .map((at) =>
      write(frequenciesHz[at], Math.hypot(s21[2 * at], s21[2 * at + 1]), Math.atan2(s21[2 * at + 1], s21[2 * at])),
    )
    .join('\n');

test('radians under a header of degrees give no figure that needs phase', async () => {
  const files = sweeps.map(({ s21 }, at) => [
    `p${at}.s2p`,
    `# Hz S MA R 50\n${polarRows(s21, (...row) => row.join(' '))}`,
  ]);
  const { kFactorDb, coherenceBandwidthMhz, warnings } = await calibrateFiles(files);
  expect([kFactorDb, coherenceBandwidthMhz, warnings[0]]).toEqual([null, null, expect.stringContaining('radians')]);
});

test('of a sweep in two formats, the one with S22 counts', async () => {
  const tables = sweeps.map(({ s21 }, at) => [
    `a${at}.csv`,
    `Hz,S21 (lin),S21 (rad)\n${polarRows(s21, (...row) => row.join())}`,
  ]);
  expect((await calibrateFiles([...tables, ...filesOf(sweeps)])).transferDb).toBe(sound.transferDb);
});

test('a copy of S21 is no S22', async () => {
  const { read } = await calibrateFiles(filesOf(sweeps.map(({ s21 }) => ({ s21, s22: s21 }))));
  expect(read.mismatch).toBe('None: S22 was not measured');
});

test('a sweep that was broken off is left out', async () => {
  const broken = s2pText(frequenciesHz, { ...other, s21: other.s21.slice().fill(0, 120) });
  expect(await calibrateFiles([...filesOf(sweeps), ['q.s2p', broken]])).toMatchObject({
    transferDb: sound.transferDb,
    read: { leftOut: [{ name: 'q.s2p', reason: expect.stringContaining('ends in zeros') }] },
  });
});

test('real parts alone are refused', async () => {
  const real = sweeps.map((sweep) => ({ ...sweep, s21: sweep.s21.map((value, at) => (at % 2 ? 0 : value)) }));
  await expect(calibrateFiles(filesOf(real))).rejects.toThrow('only the real part of S21');
});

const tablesOf = (header, write) => sweeps.map(({ s21 }, at) => [`p${at}.csv`, `${header}\n${polarRows(s21, write)}`]);

test('linear magnitudes that are headed as a loss in dB are refused', async () => {
  const files = tablesOf('Hz,Loss (dB)', (hz, size) => `${hz},${size}`);
  await expect(calibrateFiles(files)).rejects.toThrow('in the format that they state');
});

test('a column of NaN is a parameter that was not measured', async () => {
  const { read } = await calibrateFiles(tablesOf('Hz,S21 (lin),S22 (dB)', (hz, size) => `${hz},${size},NaN`));
  expect(read.mismatch).toBe('None: S22 was not measured');
});

test('a file that is named as the average of the others is no position', async () => {
  const mean = sweeps[0].s21.map((_, at) => sweeps.reduce((sum, { s21 }) => sum + s21[at], 0) / sweeps.length);
  const files = [...filesOf(sweeps), ['average.s2p', s2pText(frequenciesHz, { ...other, s21: scaled(mean, 12) })]];
  const { transferDb, read } = await calibrateFiles(files.map(([name, text]) => [`avg 16/${name}`, text]));
  expect([transferDb, read.leftOut]).toMatchObject([sound.transferDb, [{ name: 'avg 16/average.s2p', canKeep: true }]]);
});

test('frequencies in Hz under a header of GHz are refused', async () => {
  const files = filesOf(sweeps).map(([name, text]) => [name, text.replace('# Hz', '# GHz')]);
  await expect(calibrateFiles(files)).rejects.toThrow('another unit than it states');
});

const rowsOf = (values, cells) =>
  Array.from(frequenciesHz, (hz, at) => [hz, cells(values[2 * at], values[2 * at + 1], at)].join()).join('\n');

test('S22 in files of its own corrects where the names match, and is else not said to be unmeasured', async () => {
  const filesNamed = (nameOf) =>
    sweeps.flatMap((sweep, at) =>
      ['S21', 'S22'].map((name) => [
        nameOf(at, name),
        `Freq(Hz),${name}(REAL),${name}(IMAG)\n${rowsOf(sweep[name.toLowerCase()], (...parts) => parts.slice(0, 2))}`,
      ]),
    );
  const { transferDb, read } = await calibrateFiles(filesNamed((at, name) => `s21/p${at}_${name.toLowerCase()}.csv`));
  expect([transferDb, read.leftOut, read.mismatch]).toEqual([expect.closeTo(sound.transferDb, 2), [], 'From S22']);
  const apart = await calibrateFiles(filesNamed((at, name) => `${name === 'S21' ? 'p' : 'q'}${at}_${name}.csv`));
  expect(apart.read.mismatch).toBe('None: S22 stands in files of its own');
});

test.each([
  ',S21,,S22,\nFreq (Hz),Real,Imag,Real,Imag',
  'Frequency,S21,S21,S22,S22\nHz,re,im,re,im',
  ',s_re 21,s_im 21,s_re 22,s_im 22',
])('files headed %j give the corrected transfer', async (header) => {
  const files = sweeps.map(({ s21 }, at) => [`p${at}.csv`, `${header}\n${rowsOf(s21, (re, im) => [re, im, 0, 0.5])}`]);
  expect((await calibrateFiles(files)).transferDb).toBeCloseTo(sound.transferDb, 2);
});

// The set's S22 is 0.5 throughout, and these files lack it.
const UNCORRECTED_DB = sound.transferDb + 10 * Math.log10(0.75);

test.each([
  ['freq_hz,s21_mag_sq', (re, im) => re ** 2 + im ** 2],
  ['f/Hz,Re(S21),Im(S21)', (re, im) => [re, im]],
  ['Frequency (Hz),I,Q', (re, im) => [re, im]],
  ['Frequenz (Hz),Realteil,Imaginärteil', (re, im) => [re, im]],
  ['freq_hz,S21', (re, im) => `(${re}${im < 0 ? '' : '+'}${im}j)`],
])('files headed %s give the transfer', async (header, cells) => {
  const files = sweeps.map(({ s21 }, at) => [`p${at}.csv`, `${header}\n${rowsOf(s21, cells)}`]);
  expect((await calibrateFiles(files)).transferDb).toBeCloseTo(UNCORRECTED_DB, 2);
});

test.each([
  ['memory traces', (at) => (at === 0 ? 'db:Trc1_S21' : `db:Mem${at + 1}[Trc1]_S21`), 'Mean (dB)', ''],
  ['positions, with an index and a mean', (at) => `pos_${at}`, 'Mittelwert (dB)', ','],
])('a table of %s gives each position once', async (_, headerAt, last, lead) => {
  const dbAt = (point) => sweeps.map(({ s21 }) => 20 * Math.log10(Math.hypot(s21[2 * point], s21[2 * point + 1])));
  const rows = Array.from(
    frequenciesHz,
    (hz, point) => `${lead && point + lead}${[hz, ...dbAt(point), -31 + Math.sin(point)]}`,
  );
  const text = [`${lead}${['freq[Hz]', ...sweeps.map((__, at) => headerAt(at)), last]}`, ...rows].join('\n');
  const { transferDb, positions } = await calibrateFiles([['all.csv', text]]);
  expect([transferDb, positions]).toEqual([expect.closeTo(UNCORRECTED_DB, 2), 30]);
});
