import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../../shared/base/errors';
import { isSweepFileName } from '../../../../shared/formats/sweeps/names';
import { readSweeps } from '../../../../shared/formats/sweeps/read-sweeps';
import { summariseSweeps } from '../../../../shared/formats/sweeps/summary';
import { Random } from '../../../../shared/math/random';
import { range } from '../../../../shared/math/stats';
import { caseBytes, caseFolder, mutationsOf, respelled } from '../../../support/analyser-files.js';

const read = (content, name = 'a.csv') => [...readSweeps(Buffer.from(content), name)];
const said = (sweeps) => sweeps.flatMap(({ conversions }) => conversions).join(' ');

function meanDb(sweeps, toPort = 2, fromPort = 1) {
  const values = sweeps.flatMap((sweep) => [...sweep.trace(toPort, fromPort).values]);
  return 10 * Math.log10((2 * values.reduce((sum, value) => sum + value ** 2, 0)) / values.length);
}

describe('the cases', () => {
  test.each([
    ['s21-only-touchstone', ' ', true],
    ['s22-not-measured', ' ', true],
    ['phase-missing', ' ', false],
    ['sweep-csv', ',', true],
  ])('%s, however it is spelled', (folder, separator, hasPhase) => {
    const files = caseFolder(folder).map(({ name, bytes }) =>
      respelled(String(bytes), separator).map(([, each]) => read(each, name)[0]),
    );
    for (const spelling of files[0].keys()) {
      const sweeps = files.map((each) => each[spelling]);
      expect(meanDb(sweeps)).toBeCloseTo(-30.343, 2);
      expect(sweeps[0].trace(2, 1).hasPhase).toBe(hasPhase);
      expect(sweeps[0].trace(2, 2) !== null).toBe(folder === 'phase-missing');
    }
  });

  test.each(respelled(String(caseBytes('sweep-table.csv'))))('sweep-table.csv %s', (_, bytes) => {
    const sweeps = read(bytes);
    expect(sweeps.map(({ name }) => name)).toEqual(range(12).map((index) => `a.csv, position ${index + 1}`));
    expect([meanDb(sweeps), sweeps[0].trace(2, 1).hasPhase]).toEqual([expect.closeTo(-30.343, 2), false]);
  });

  test('sweep-bundle.zip, by any name', () => {
    const sweeps = read(caseBytes('sweep-bundle.zip'), 'a.s2p');
    expect([sweeps.length, sweeps[9].name, meanDb(sweeps)]).toEqual([
      12,
      'a.s2p, pos10.s2p',
      expect.closeTo(-30.343, 2),
    ]);
  });

  test('repeated-frequency gives the frequency once, and says so', () => {
    const [{ name, bytes }] = caseFolder('repeated-frequency');
    const [sweep] = read(bytes, name);
    expect([...sweep.frequenciesHz]).toEqual([...new Set(String(bytes).match(/^\d+/gm))].map((mhz) => mhz * 1e6));
    expect(said([sweep])).toContain('1 point repeated a frequency');
  });
});

const MHZ = [2600, 2601, 2602, 2603, 2604, 2605];
const POSITIONS = [0, 1, 2];

/** One reading in every form. */
function truth(position, mhz, parameter = 21) {
  const random = new Random(7, position, mhz, parameter);
  const [re, im] = [0.03 * random.normal(), 0.03 * random.normal()];
  const [lin, rad] = [Math.hypot(re, im), Math.atan2(im, re)];
  return {
    re,
    im,
    lin,
    rad,
    power: lin ** 2,
    db: 20 * Math.log10(lin),
    deg: (rad * 180) / Math.PI,
    mhz,
    hz: mhz * 1e6,
    ghz: mhz / 1e3,
    position: position + 1,
  };
}

/** A line for each frequency, with S21's `{db}` and S22's `{22db}` filled in. */
const rows = (pattern, position = 0, mhzs = MHZ) =>
  mhzs
    .map(
      (mhz) =>
        `${pattern.replace(/\{(22)?(\w+)\}/g, (_, parameter, key) => truth(position, mhz, Number(parameter ?? 21))[key])}\n`,
    )
    .join('');
const each = (write) => POSITIONS.map(write).join('');
const across = (write) =>
  MHZ.map((mhz) => `${mhz}${each((position) => `,${rows(write, position, [mhz]).trim()}`)}\n`).join('');
const block = (text) => `BEGIN\n${text}END\n`;
const citiHead = (variables, data) => `CITIFILE A.01.01\nNAME DATA\n${variables}\n${data}\n`;
const SEGMENT = 'SEG_LIST_BEGIN\nSEG 2600000000 2605000000 6\nSEG_LIST_END\n';
const OPTIONS = '# MHz S RI R 50\n';

/** The text, how many positions it holds, and whether it has phase and S22. */
const FORMATS = {
  "a script's complex numbers": [`freq_hz\ts21\n${rows('{hz}\t({re}+{im}j)').replaceAll('+-', '-')}`, 1, true],
  'named rows under a header of frequencies': [
    `Frequency (MHz),${MHZ}\n${each((position) => `Pos ${position + 1} (dB),${MHZ.map((mhz) => truth(position, mhz).db)}\n`)}`,
    3,
    false,
  ],
  'PNA, two channels': [
    `!CSV A.01.01\n\nBEGIN CH1_DATA\nFreq(Hz),S21(REAL),S21(IMAG)\n${rows('{hz},{re},{im}')}END\n\nBEGIN CH2_DATA\nFreq(Hz),S22(MAG),S22(DEG)\n${rows('{hz},{22lin},{22deg}')}END\n`,
    1,
    true,
    true,
  ],
  'PNA, a channel a segment': [
    [MHZ.slice(0, 3), MHZ.slice(2)]
      .map(
        (part, index) =>
          `BEGIN CH${index + 1}_DATA\nFreq(Hz),S21 Log Mag(dB),S21 Phase(°)\n${rows('{hz},{db},{deg}', 0, part)}END\n\n`,
      )
      .join(''),
    1,
    true,
  ],
  'PNA, a block a position': [
    each((position) => `BEGIN CH1_DATA\nFreq(Hz),S21(DB),S21(DEG)\n${rows('{hz},{db},{deg}', position)}END\n\n`),
    3,
    true,
  ],
  'PNA, with a receiver': [
    `BEGIN CH1_DATA\nFreq(Hz),"A/1"(REAL),"A/1"(IMAG),S21(REAL),S21(IMAG)\n${rows('{hz},1,2,{re},{im}')}END\n`,
    1,
    true,
  ],
  'PNA, PRN': [`"S21 Log Mag"\n"Frequency (Hz)", "dB"\n${rows('{hz} , {db} ,')}`, 1, false],
  'ENA, log magnitude': [
    `"# Channel 1"\n"# Trace 1"\nFrequency, Formatted Data, Formatted Data\n${rows('+{hz}, {db}, +0.0E+000')}`,
    1,
    false,
  ],
  'ENA, polar': [
    `"# Channel 1"\n"# Trace 1"\nFrequency, Formatted Data, Formatted Data\n${rows('+{hz}, {re}, {im}')}`,
    1,
    true,
  ],
  FieldFox: [
    `! FILETYPE CSV\n! VERSION 1.0,1\n! DATA Freq,S21,S22\n! FREQ UNIT Hz\n! DATA UNIT dB\n${block(rows('{hz},{db},{22db}'))}`,
    1,
    false,
    true,
  ],
  ZNB: [
    `# Version 1.00\n#\nfreq[Hz];re:Trc1_S22;im:Trc1_S22;db:Trc2_S21;ang:Trc2_S21;\n${rows('{hz};{22re};{22im};{db};{deg};')}`,
    1,
    true,
    true,
  ],
  'ZVA, with a memory trace': [
    `freq;reMem2[Trc1]_S21;imMem2[Trc1]_S21;reTrc1_S21;imTrc1_S21;\n${rows('{hz};{22re};{22im};{re};{im};')}`,
    1,
    true,
  ],
  'ZVA, for MATLAB': [`% Date: today\n% freq[Hz],mag:Trc1_S21,ang:Trc1_S21\n${rows('{hz},{lin},{deg}')}`, 1, true],
  'Copper Mountain': [
    `! COPPER MOUNTAIN TECHNOLOGIES, X1, 1, 1.0\n! Date: 01.02.2026 10:00:00\n! Stimulus(Hz), S11(SWR), S21(dB), S21(s)\n${rows('{hz}, 1.5, {db}, 1e-9')}`,
    1,
    false,
  ],
  Anritsu: [
    `X1\n!CHANNEL: CH1\n!PARAMETER:,S22,S21\nPNT,FREQ1.GHZ,LOGMAG1,PHASE1.DEG,FREQ2.GHZ,LOGMAG2,PHASE2.DEG\n${rows('{mhz},{ghz},{22db},{22deg},{ghz},{db},{deg}')}`,
    1,
    true,
    true,
  ],
  'a script, in radians and another order': [`S21 phase [rad],S21_dB,freq_hz\n${rows('{rad},{db},{hz}')}`, 1, true],
  'a script, with no units': [`freq,s21_mag,s21_phase\n${rows('{ghz},{lin},{rad}')}`, 1, true],
  'a script, with two forms': [`f (MHz),dB(S21),ReS21,ImS21\n${rows('{mhz},{db},{re},{im}')}`, 1, true],
  'a script, with a power': [`MHz,|S21|^2\n${rows('{mhz},{power}')}`, 1, false],
  'a long table of two stirrers': [
    `Stirrer1,Stirrer2,MHz,S21 (dB)\n${each((position) => rows('{position},0,{mhz},{db}', position))}`,
    3,
    false,
  ],
  'no header': [rows('{hz} {db} {deg}'), 1, true],
  'a long table': [
    `Position,Frequency (MHz),S21 (dB),Phase (deg)\n${each((position) => rows('{position},{mhz},{db},{deg}', position))}`,
    3,
    true,
  ],
  'a long table by frequency': [
    `Frequency (MHz),Angle (deg),|S21|\n${MHZ.map((mhz) => each((position) => rows('{mhz},{position}0,{lin}', position, [mhz]))).join('')}`,
    3,
    false,
  ],
  'a long table with a parameter a row': [
    `Step,Parameter,Freq (GHz),Re,Im\n${each((position) => rows('{position},S22,{ghz},{22re},{22im}', position) + rows('{position},S21,{ghz},{re},{im}', position))}`,
    3,
    true,
    true,
  ],
  'a wide table of pairs': [
    `MHz${each((position) => `,Pos${position} Re,Pos${position} Im`)}\n${across('{re},{im}')}`,
    3,
    true,
  ],
  'a wide table with a mean': [
    `MHz${each(() => ',S21 (dB),S21 (deg)')},Mean S21 (dB)\n${across('{db},{deg}').replaceAll('\n', ',-30\n')}`,
    3,
    true,
  ],
  'a wide table of angles': [`MHz${each((position) => `,S21 at ${30 * position}°`)}\n${across('{db}')}`, 3, false],
  'a wide table under numbers': [`Frequency (MHz),0,30,60\n${across('{db}')}`, 3, false],
  'a row a position': [
    `Position,${MHZ}\n${each((position) => `${position},${MHZ.map((mhz) => truth(position, mhz).db)}\n`)}`,
    3,
    false,
  ],
  'CITI, a package a position': [
    each(
      (position) =>
        citiHead('VAR FREQ MAG 6', 'DATA S[2,2] RI\nDATA S[2,1] DBANGLE') +
        SEGMENT +
        block(rows('{22re},{22im}', position)) +
        block(rows('{db},{deg}', position)),
    ),
    3,
    true,
    true,
  ],
  'CITI, position first': [
    `${citiHead('VAR Pos MAG 3\nVAR freq MAG 6', 'DATA S21 MAGANGLE')}VAR_LIST_BEGIN\n1\n2\n3\nVAR_LIST_END\nVAR_LIST_BEGIN\n${rows('{hz}')}VAR_LIST_END\n${block(each((position) => rows('{lin},{deg}', position)))}`,
    3,
    true,
  ],
  'CITI, frequency first': [
    `${citiHead('VAR freq MAG 6\nVAR Pos MAG 3', 'DATA S[2,1] RI')}${SEGMENT}VAR_LIST_BEGIN\n1\n2\n3\nVAR_LIST_END\n${block(MHZ.map((mhz) => each((position) => rows('{re},{im}', position, [mhz]))).join(''))}`,
    3,
    true,
  ],
  'Touchstone, joined': [
    each((position) => OPTIONS + rows('{mhz} 0 0 {re} {im} 0 0 {22re} {22im}', position)),
    3,
    true,
    true,
  ],
  'Touchstone 2, joined': [
    each(
      (position) =>
        `[Version] 2.0\n${OPTIONS}[Number of Ports] 2\n[Network Data]\n${rows('{mhz} 0 0 {re} {im} 0 0 0 0', position)}[End]\n`,
    ),
    3,
    true,
  ],
  'Touchstone, one trace': [`!S1P File: Measurement: S21:\n${OPTIONS}${rows('{mhz} {re} {im}')}`, 1, true],
  'Touchstone, two named traces': [
    `${OPTIONS}! freq S22 S21\n${rows('{mhz} {22re} {22im} {re} {im}')}`,
    1,
    true,
    true,
    'a.s2p',
  ],
  'Touchstone, magnitude alone': [`# MHz S DB\n${rows('{mhz} {db}')}`, 1, false, false, 'a.s2p'],
};

function expectTruth(sweeps, positions, hasPhase, hasS22 = false) {
  expect(sweeps.length).toBe(positions);
  sweeps.forEach((sweep, position) => {
    const wanted = (parameter) => ({
      hasPhase,
      values: MHZ.map((mhz) => truth(position, mhz, parameter))
        .flatMap(({ re, im, lin }) => (hasPhase ? [re, im] : [lin, 0]))
        .map((value) => expect.closeTo(value, 9)),
    });
    const [s21, s22] = [1, 2]
      .map((fromPort) => sweep.trace(2, fromPort))
      .map((trace) => trace && { ...trace, values: [...trace.values] });
    expect([[...sweep.frequenciesHz], s21, s22]).toEqual([
      MHZ.map((mhz) => mhz * 1e6),
      wanted(21),
      hasS22 ? wanted(22) : null,
    ]);
  });
}

describe.each(Object.entries(FORMATS))('%s', (format, [text, positions, hasPhase, hasS22, name = 'a.txt']) => {
  test('gives what was written', () => {
    const isCiti = format.startsWith('CITI');
    const spellings = text.includes(',') && !isCiti ? respelled(text.replace(/ ?, /g, ',')) : [];
    for (const bytes of [text, ...spellings.map(([, spelled]) => spelled)])
      expectTruth(read(bytes, name), positions, hasPhase, hasS22);
  });

  test('mangled, gives finite numbers or an error that names it', () => expectSturdy(text, name, 30));
});

function expectSturdy(content, name, numRuns) {
  fc.assert(
    fc.property(mutationsOf(Buffer.from(content)), (bytes) => {
      let numbers = [];
      try {
        numbers = read(bytes, name).flatMap((sweep) => [...sweep.frequenciesHz, ...(sweep.trace(2, 1)?.values ?? [])]);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toContain(name);
      }
      expect(numbers.every(Number.isFinite)).toBe(true);
    }),
    { numRuns },
  );
}

test.each(['-200 45', '0 0', '-999 0', '-100 0', '0 180'])('a constant %s dB is a filler', (filler) => {
  const [sweep] = read(`# MHz S DB\n${rows(`{mhz} -14 0 {db} {deg} ${filler} ${filler}`)}`, 'a.s2p');
  expect([sweep.trace(1, 1).values[0], sweep.trace(1, 2), sweep.trace(2, 2)]).toEqual([
    expect.closeTo(0.2, 2),
    null,
    null,
  ]);
});

test.each([
  [caseBytes('negative-magnitude.s2p'), 'a.s2p', /line 3: -0.5 is a negative magnitude.*real and imaginary/],
  [`Freq(Hz),S21 Lin Mag(U)\n${rows('{hz},{db}')}`, 'a.csv', /line 2: .* negative magnitude.*in dB/],
  [OPTIONS + rows('{mhz} {22re} {22im} {re} {im}'), 'a.s2p', 'may be S11 S21 or S21 S22'],
  [`${OPTIONS}${rows('{mhz} {re} {im}')}# MHz S DB\n${rows('{mhz} {db} {deg}')}`, 'a.s2p', /"MHz S DB".*"MHz S RI"/],
  [OPTIONS + rows('{mhz} {re} {im}', 0, [1, 2, 2, 3, 3, 4, 4]), 'a.s2p', /several sweeps.*rounded/],
  [rows('{hz},{22re},{22im},{re},{im}'), 'a.csv', /several S-parameters of one sweep, or S21 at several positions/],
  [`Freq(Hz),S21\n${rows('{hz},{re}')}`, 'a.csv', 'may be a linear magnitude, a real part or a loss in dB'],
  [
    `Freq(Hz),S21(DB),S21(REAL),S21(IMAG)\n${rows('{hz},{22db},{re},{im}')}`,
    'a.csv',
    'both give S21, and they disagree',
  ],
  [`BEGIN CH1_DATA\nFreq(Hz),S21(DB)\n${rows('{hz},{db}')}`, 'a.csv', 'ends before END'],
  [`Freq(Hz),S21(DB)\n${rows('{hz},{db}')}2606000000,9.91E37\n`, 'a.csv', 'line 8, column 2: a number is missing'],
  [`Time(s),S21(DB)\n${rows('{ghz},{db}')}`, 'a.csv', 'no column of frequency'],
  [
    citiHead('VAR FREQ MAG 6', 'DATA S[2,1] RI') + SEGMENT + block('1,0\n'),
    'a.cti',
    'has 1 points, but the package declares 6',
  ],
])('a file that cannot be trusted is refused: %#', (content, name, cause) =>
  expect(() => read(content, name)).toThrow(cause),
);

describe('a ZIP', () => {
  const sweepAt = (position) => strToU8(`Freq(Hz),S21(DB),S21(DEG)\n${rows('{hz},{db},{deg}', position)}`);
  const bundle = zipSync({
    'run/p10.csv': sweepAt(2),
    'run/p9.csv': sweepAt(1),
    '../../p1.csv': sweepAt(0),
    '__MACOSX/run/._p9.csv': new Uint8Array(9),
    'README.txt': strToU8('Three positions'),
    'run/log.txt': strToU8('Started at noon'),
  });
  /** With each entry's size in the directory replaced. */
  function declaring(size, files) {
    const bytes = Buffer.from(zipSync(files));
    for (let at = 0; (at = bytes.indexOf('PK\x01\x02', at + 1)) > 0;) bytes.writeUInt32LE(size, at + 24);
    return bytes;
  }

  test('is read in the order of its names, and says what it passed over', () => {
    const sweeps = read(bundle, 'a.zip');
    expectTruth(sweeps, 3, true);
    expect(said(sweeps)).toContain('run/log.txt, __MACOSX/run/._p9.csv, README.txt');
    expect(summariseSweeps(bundle, 'a.zip')).toMatchObject({ sweeps: 3, points: 6, measured: ['S21'], version: null });
  });

  test('is unpacked only as far as it is read', () => {
    const sweeps = readSweeps(
      zipSync({ '1.csv': sweepAt(0), '2.csv': sweepAt(1), '3.s2p': strToU8('broken') }),
      'a.zip',
    );
    expect(sweeps.next().value.name).toBe('a.zip, 1.csv');
    expect(() => [...sweeps]).toThrow('a.zip, 3.s2p, line 1');
  });

  const flipped = Buffer.from(zipSync({ 'a.csv': sweepAt(0) }, { level: 0 })).fill('7', 80, 82);
  const crowded = Buffer.from(bundle);
  crowded.writeUInt16LE(20_001, crowded.length - 12);
  test.each([
    ['a false size', declaring(100, { 'a.csv': new Uint8Array(1e6) }), 'unpacks to more than it declares'],
    ['a large entry', declaring(2e8, { 'a.csv': sweepAt(0) }), 'a.csv unpacks to over 100 MB'],
    [
      'a large sum',
      declaring(1e8, Object.fromEntries(range(11).map((index) => [`${index}.csv`, sweepAt(0)]))),
      'over 1000 MB',
    ],
    ['too many entries', crowded, 'more than 20,000 entries'],
    ['a ZIP within', zipSync({ 'b.zip': bundle }), 'within a ZIP'],
    ['a misnamed ZIP within', zipSync({ 'b.csv': bundle }), 'within a ZIP'],
    ['a changed digit', flipped, 'a.csv is damaged'],
    ['no end', bundle.subarray(0, -30), 'cut short'],
    ['no sweeps', zipSync({ 'a.png': new Uint8Array(9) }), 'holds no files of a network analyser'],
  ])('with %s is refused', (_, bytes, cause) => expect(() => read(bytes, 'a.zip')).toThrow(cause));

  test('mangled, gives finite numbers or an error that names it', () => expectSturdy(bundle, 'a.zip', 200));
});

test('only likely names are read from a folder', () => {
  const names = ['p1.S2P', 'a/b.cti', 'all.zip', 'ReadMe.txt', '._p1.s2p', '__MACOSX/p.csv', 'state.csa', '~$a.csv'];
  expect(names.filter(isSweepFileName)).toEqual(names.slice(0, 3));
});
