import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cableLossAt, cableLossSchema } from '../../../shared/bench/calibration/cable-loss';
import { examineCable, readCable, readCableLoss } from '../../../shared/files/cable-loss';
import { range } from '../../../shared/math/stats';
import { caseBytes, mutationsOf, respelled } from '../../support/analyser-files.js';

const TRUTH = [
  [700, 1.2],
  [1800, 2],
  [2700, 2.6],
];
const near = (rows) => rows.map(([frequencyMhz, lossDb]) => ({ frequencyMhz, lossDb: expect.closeTo(lossDb, 2) }));

/** A table of the true cable, whose rows `write` makes from MHz and dB. */
const cable = (header, write) => `${header}\n${TRUTH.map(([mhz, db]) => write(mhz, db)).join('\n')}\n`;
const linear = (db) => (10 ** (-db / 20)).toFixed(5);
const examine = (text, options, name = 'a.csv') => examineCable(Buffer.from(text), name, options);

describe.each([
  ['cable-analyser-csv.csv', {}, TRUTH, /sign turned/],
  ['cable-linear-as-db.csv', {}, TRUTH, /linear magnitude was converted/],
  ['cable-extra-columns.csv', {}, TRUTH, /"Sent \(dBm\)" less column 3 "Measured \(dBm\)" agrees/],
  ['cable-loss-per-length.csv', { lengthM: 5 }, TRUTH, /dB\/100 m was converted for a length of 5 m/],
  [
    'cable-not-frequency.csv',
    {},
    [
      [806, 1.3],
      [1842.5, 2],
      [2140, 2.2],
      [2655, 2.6],
    ],
    /EARFCNs were converted/,
  ],
  ['cable-loss-per-length.csv', {}, null, /How long is the cable\? .*--length/],
  ['cable-reflection-as-loss.csv', {}, null, /"S11\(DB\)", a reflection/],
  ['negative-magnitude.s2p', {}, null, /negative magnitude.*real and imaginary/],
])('%s with %j', (name, options, rows, words) => {
  test('however it is spelled', () => {
    for (const [, bytes] of respelled(String(caseBytes(name)), name.endsWith('csv') ? ',' : ' ')) {
      if (!rows) expect(() => readCable(bytes, name, options)).toThrow(words);
      else {
        const { cableLoss, read } = readCable(bytes, name, options);
        expect([cableLoss, read.conversions.join(' '), read.warnings]).toEqual([
          near(rows),
          expect.stringMatching(words),
          [],
        ]);
      }
    }
  });

  test('mangled, gives a table or a question that names it', () => {
    fc.assert(
      fc.property(mutationsOf(caseBytes(name)), (bytes) => {
        const { cableLoss, question } = examineCable(bytes, name, options);
        if (question) expect(question.message).toContain(name);
        else cableLossSchema.parse(cableLoss);
      }),
      { numRuns: 60 },
    );
  });
});

test.each([
  ['a.csv', 'Frequency (MHz);Loss (dB)\n3000;2,5\n1000;1,5'],
  ['a.txt', '1e9 -1.5\n3e9 -2.5'],
  ['a.s2p', '# GHz S DB\n1 -30 0 -1.5 0 -9 0 -30 0\n3 -30 0 -2.5 0 -9 0 -30 0'],
])('cable loss is read from %s, and not extrapolated', (name, text) => {
  const loss = readCableLoss(Buffer.from(text), name);
  expect([999, 1000, 2000].map((mhz) => cableLossAt(loss, mhz))).toEqual([null, 1.5, 2]);
});

test.each([
  cable(
    'freq[Hz];re:Trc1_S11;im:Trc1_S11;re:Trc2_S21;im:Trc2_S21;',
    (mhz, db) => `${mhz}e6;0.1;0.02;0;-${linear(db)};`,
  ),
  cable('Frequency,|S21|', (mhz, db) => `${mhz / 1e3},${linear(db)}`),
  cable('Frequency (kHz),Power ratio', (mhz, db) => `${mhz}000,${linear(2 * db)}`),
  cable('Frequency, Formatted Data, Formatted Data', (mhz, db) => `${mhz}e6, -${db}, 0`),
  cable('MHz,Pin (dBm),Pout (dBm)', (mhz, db) => `${mhz},3,${3 - db}`),
  cable('Frekvens,Kabel 7', (mhz, db) => `${mhz},${db}`),
  cable('Freq,Correction', (mhz, db) => `${mhz} MHz,${db} dB`),
  cable('', (mhz, db) => `${db},${mhz}`),
  cable('# MHz S DB', (mhz, db) => `${mhz} 0 0 -200 0 -${db} 10 0 0`),
  `${cable('BEGIN CH1_DATA\nFreq(Hz),S11(DB)', (mhz) => `${mhz}e6,-20`)}END\n${cable('BEGIN CH2_DATA\nFreq(Hz),S21(DB)', (mhz, db) => `${mhz}e6,-${db}`)}END`,
  `CITIFILE A.01.00\nVAR FREQ MAG 3\nDATA S[2,1] RI\n${cable('VAR_LIST_BEGIN', (mhz) => `${mhz}e6`)}VAR_LIST_END\n${cable('BEGIN', (_, db) => `0,${linear(db)}`)}END`,
  cable('% f_MHz S21_dB S11_dB', (mhz, db) => `${mhz} -${db} -30`),
  `${cable('# MHz Loss', (mhz, db) => `${mhz} ${db}`)}# 2000 9\n`,
  cable('freq[Hz];db:Mem2[Trc1]_S21;', (mhz, db) => `${mhz}e6;-${db};`),
  cable('freq[Hz];db:Trc1_S21;db:Mem2[Trc1]_S21;', (mhz, db) => `${mhz}e6;-${db};-7;`),
  cable('freq_hz,s21', (mhz, db) => `${mhz}e6,(${-0.6 * linear(db)}+${0.8 * linear(db)}j)`),
  cable('"Freq, MHz","Loss, dB"', (mhz, db) => `"${mhz}","${db.toFixed(3).replace('.', ',')}"`),
  cable('Format: Lin Mag\nFrequency (Hz),Value', (mhz, db) => `${mhz}e6,${linear(db)}`),
  'Frequency (MHz),700,1800,2700\nLoss (dB),1.2,2.0,2.6\nAvg. power (kW),0.6,0.4,0.3',
  'Cable,700 MHz,1.8 GHz,2.7 GHz\nLoss (dB),1.2,2.0,2.6',
  cable('MHz,Max. loss spec (dB),Measured (dB),Margin (dB)', (mhz, db) => `${mhz},${db + 0.5},${db},0.5`),
  cable('MHz,Max. attenuation (dB)', (mhz, db) => `${mhz},${db}`),
  cable('MHz,Run 1 (dB),Run 2 (dB),Average (dB)', (mhz, db) => `${mhz},${db + 0.06},${db - 0.06},${db}`),
  cable(
    'Samples,3,3\nX0,0,0\nDelta_X,1,1\n***End_of_Header***\nX_Value,Frequency (MHz),Loss (dB)',
    (mhz, db) => `,${mhz},${db}`,
  ),
])('the true loss is read from %j', (text) =>
  expect(examine(text)).toMatchObject({ question: null, cableLoss: near(TRUTH) }),
);

describe('whole numbers under a header with no unit', () => {
  const table = (rows) => ['Frequency,Loss (dB)', ...rows.map((row) => row.join())].join('\n');

  // TS 36.101, table 5.7.3-1: EARFCN 1300 is 1815 MHz, 1575 is 1842.5, 3000 is 2645, 6200 is 796 and 38100 is 2605.
  test.each([
    ['the loss rises only if they are EARFCNs', { 1300: 2, 3000: 2.6, 6200: 1.3 }, [796, 1815, 2645]],
    ['each is the middle of a band', { 1575: 2, 3100: 2.6 }, [1842.5, 2655]],
    ['one is of a TDD band', { 1300: 2, 38100: 2.6 }, [1815, 2605]],
  ])('are asked about where %s', (_, losses, frequenciesMhz) => {
    const text = table(Object.entries(losses));
    const { choices } = examine(text).question;
    const read = choices.map(({ answer }) => examine(text, answer).cableLoss.map((row) => row.frequencyMhz));
    expect(read).toEqual([frequenciesMhz, Object.keys(losses).map(Number)]);
  });

  test("are MHz where the loss is a cable's, ripple and all", () => {
    const grids = fc.record({ from: fc.integer({ min: 4, max: 20 }), count: fc.integer({ min: 3, max: 25 }) });
    fc.assert(
      fc.property(grids, fc.double({ min: 1, max: 9, noNaN: true }), ({ from, count }, turn) => {
        const mhzAt = (step) => 100 * (from + step);
        const rows = range(count).map((at) => [mhzAt(at), Math.sqrt(mhzAt(at) / 400) + 0.05 * Math.sin(turn * at)]);
        expect(examine(table(rows)).cableLoss).toEqual(near(rows));
      }),
    );
  });
});

test('among decoy columns in any order and unit, the loss is the true one', () => {
  const frequency = fc.constantFrom(
    ['Frequency (MHz)', (mhz) => mhz],
    ['freq_GHz', (mhz) => mhz / 1e3],
    ['f [Hz]', (mhz) => mhz * 1e6],
  );
  const losses = fc.subarray(
    [
      ['Insertion loss (dB)', (_, db) => db],
      ['S21 (dB)', (_, db) => -db],
      ['S21 Lin Mag', (_, db) => linear(db)],
    ],
    { minLength: 1 },
  );
  const decoys = fc.subarray([
    ['No.', (mhz) => mhz / 100],
    ['Return loss (dB)', (_, db) => 25 - db],
    ['S11 (dB)', (_, db) => db - 25],
    ['VSWR', () => 1.2],
    ['Loss limit (dB)', () => 3],
    ['Uncertainty (dB)', () => 0.1],
    ['S21 Phase (deg)', (mhz) => mhz / 20],
    ['Temperature (°C)', () => 23],
    ['Attenuation (dB/100m)', (_, db) => 20 * db],
    ['Operator', () => 'AB'],
  ]);
  const tables = fc.tuple(frequency, losses, decoys).chain(([one, some, others]) => {
    const columns = [one, ...some, ...others];
    return fc.shuffledSubarray(columns, { minLength: columns.length });
  });
  fc.assert(
    fc.property(tables, (columns) => {
      const text = cable(columns.map(([header]) => header).join(), (mhz, db) =>
        columns.map(([, write]) => write(mhz, db)).join(),
      );
      expect(examine(text)).toMatchObject({ question: null, cableLoss: near(TRUTH) });
    }),
  );
});

test.each([
  ['dB/m', 0.25],
  ['dB per 100 m', 25],
  ['dB/100ft', 25 * 0.3048],
  ['dB/ft', 0.25 * 0.3048],
])('a loss in %s needs the length', (unit, factor) => {
  const text = cable(`MHz,Attenuation (${unit})`, (mhz, db) => `${mhz},${db * factor}`);
  expect(examine(text).question.needsLength).toBe(true);
  expect(examine(text, { lengthM: 4 }).cableLoss).toEqual(near(TRUTH));
});

test.each([
  ['Attenuation dB/Mtr', 0.25],
  ['Attenuation @ 100 m (dB)', 25],
  ['loss_db_m', 0.25],
  ['LossDbPerMeter', 0.25],
  ['Atenuación por metro (dB)', 0.25],
  ['Affaiblissement par mètre (dB)', 0.25],
  ['Затухание (dB/м)', 0.25],
  ['衰减(dB/100米)', 25],
])('a column headed %s is a loss per length', (header, factor) => {
  const text = cable(`MHz,${header}`, (mhz, db) => `${mhz},${db * factor}`);
  expect(examine(text).question.needsLength).toBe(true);
  expect(examine(text, { lengthM: 4 }).cableLoss).toEqual(near(TRUTH));
});

test('a frequency with a slipped digit gets a warning', () => {
  const { read } = examine('MHz,Loss (dB)\n1300,2.0\n1400,2.1\n15000,2.2\n1600,2.3\n1700,2.4');
  expect(read.warnings).toEqual([expect.stringContaining('line 4, 15000 MHz')]);
});

const fourPorts = (mhz, db) => {
  const [far, other, own] = ['-90 5', '-7 5', `-${db} 5`];
  return `${mhz} ${[
    [far, other, far, far],
    [other, far, far, far],
    [far, far, far, own],
    [far, far, own, far],
  ]
    .map((row) => row.join(' '))
    .join('\n')}`;
};

test.each([
  [
    cable('MHz,Sent (dBm),Measured (dBm),Loss (dB)', (mhz, db) => `${mhz},0,-${db},${db + 1}`),
    /"Loss \(dB\)" gives 2.20.dB, and .* gives 1.20/,
    1,
  ],
  [cable('MHz,S21 (dB)', (mhz, db) => `${mhz},${db}`), /a gain of about 2 dB/, 0],
  [cable('MHz,S21 (dB)', (mhz, db) => `${mhz},${linear(db)}`), /linear magnitude.*or a loss in dB/, 0],
  [cable('', (mhz, db) => `${mhz},${linear(db)}`), /linear magnitude.*or a loss in dB/, 0],
  [cable('Frequency (Hz),Loss', (mhz, db) => `${mhz},${db}`), /says Hz.*suit MHz/, 0],
  [cable('Channel,Loss', (mhz, db) => `${mhz},${db}`), /EARFCNs\) or frequencies/, 1],
  [cable('MHz,Measured (dBm)', (mhz, db) => `${mhz},-${db}`), /only if 0 dBm was sent/, 0],
  [
    `${cable('MHz,Loss (dB)', (mhz, db) => `${mhz},${db}`)}2000,21\n`,
    /line 5: 21.00.dB at 2000 MHz is far from the rest/,
    0,
  ],
  [cable('Cable,MHz,Loss (dB)', (mhz, db) => `A,${mhz},${db + 3}\nB,${mhz},${db}`), /2 sweeps that differ/, 1],
  [cable('# MHz S DB R 50', fourPorts), /several paths/, 0],
  [cable('MHz,Loss (dB),Measured (dB)', (mhz, db) => `${mhz},${db + 1},${db}`), /the columns disagree/, 1],
])('a question is asked of %j, and its answer gives the true loss', (text, words, right) => {
  const { question, cableLoss } = examine(text);
  expect([cableLoss, question?.message]).toEqual([null, expect.stringMatching(words)]);
  expect(examine(text, question.choices[right].answer).cableLoss).toEqual(near(TRUTH));
});

test.each([
  [cable('# MHz S DB', (mhz, db) => `${mhz} -30 0 ${db} 0 ${db} 0 -30 0`), 'a gain of 1.2 dB at 700 MHz'],
  [cable('# MHz S DB', (mhz) => `${mhz} -30 0 0 0 0 0 -30 0`), 'only S11 and S22, a reflection'],
  ...['Return Loss', 'Anpassung', 'Pertes de retour', 'Pérdidas de retorno', '回波损耗', '反射損失'].map((words) => [
    cable(`MHz,${words} (dB)`, (mhz) => `${mhz},20`),
    'a reflection',
  ]),
  [cable('"S22 Log Mag"\n"Frequency (Hz)","dB"', (mhz) => `${mhz}e6,-20`), 'S22, a reflection'],
  [cable('MHz,Loss (Np/m)', (mhz, db) => `${mhz},${db}`), 'in nepers'],
  [cable('Frequency (EARFCN),Loss', (mhz, db) => `${mhz + 18000},${db}`), '18700 is not a downlink EARFCN'],
  [cable('Band,Loss (dB)', (mhz, db) => `${mhz / 100},${db}`), 'column 1 "Band" is not one'],
  [cable('# GHz S DB', (mhz, db) => `${mhz} -30 0 -${db} 0 -${db} 0 -30 0`), 'ends at 2700000 MHz'],
  [cable('# Hz S DB', (mhz, db) => `${mhz} -30 0 -${db} 0 -${db} 0 -30 0`), 'ends at 0.0027 MHz'],
])('%j is refused', (text, cause) => expect(() => readCableLoss(Buffer.from(text), 'a.txt')).toThrow(cause));

test('a large figure under words that are not known gets a warning', () => {
  const warningsAt = (db) => examine(cable('MHz,Perdita di ritorno (dB)', (mhz) => `${mhz},${db}`)).read.warnings;
  expect([warningsAt(2), warningsAt(22)]).toEqual([[], [expect.stringContaining('no reflection')]]);
});

test('the user overrules the column and the unit', () => {
  const text = cable('MHz,Loss (dB),Spare', (mhz, db) => `${mhz},9,${linear(db)}`);
  expect(examine(text, { column: 3, unit: 'linear' })).toMatchObject({
    cableLoss: near(TRUTH),
    read: { loss: 'Column 3 "Spare"' },
  });
});

describe('numbers that would pass for a loss', () => {
  const padded = (db) => linear(db + 20);
  const twoCables = (header, first, second) =>
    cable(header, (mhz, db) => `${first}${mhz},${db}`) +
    cable('', (mhz, db) => `${second}${mhz + 50},${db + 1}`).slice(1);
  test.each([
    [
      /seem to be real and imaginary/,
      cable('# MHz S MA R 50', (mhz, db) => `${mhz} .02 .01 ${0.6 * linear(db)} ${0.8 * linear(db)} .5 .7 .01 -.02`),
    ],
    [/reflects it all too/, cable('# MHz S DB R 50', (mhz, db) => `${mhz} .03 40 ${padded(db)} 70 .08 70 .03 -9`)],
    [/negative magnitude/, cable('MHz,S21(MAG),S21(DEG)', (mhz, db) => `${mhz},${padded(db) * Math.cos(mhz)},0.05`)],
    [/may be a linear magnitude/, cable('MHz,S21(DB)', (mhz, db) => `${mhz},${padded(db)}`)],
    [/there and back/, cable('MHz,Round-trip loss (dB)', (mhz, db) => `${mhz},${2 * db}`)],
    [/2 sweeps that differ/, twoCables('Cable,MHz,Loss (dB)', 'A,', 'B,')],
    [/2 sweeps that differ/, twoCables('MHz,Loss (dB)', '', '')],
    [/as a note says/, `${cable('MHz,Attenuation (dB)*', (mhz, db) => `${mhz},${db}`)}* per 100 m at 20 C`],
    [/shows a gain/, cable('Frequency, Formatted Data, Formatted Data', (mhz, db) => `${mhz}e6, +${20 - db}, +0`)],
  ])('raise the question %s', (words, text) => {
    expect(examine(text, {}, text.startsWith('#') ? 'a.s2p' : 'a.csv').question.message).toMatch(words);
  });

  test('uplink and downlink rows of one cable stay together', () => {
    const text = 'Link,MHz,Loss (dB)\nUL,700,1.2\nUL,1700,3.1\nUL,2500,5\nDL,800,1.4\nDL,2100,4\nDL,2650,5.3\n';
    expect(examine(text).cableLoss).toHaveLength(6);
  });
});
