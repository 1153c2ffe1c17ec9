import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cableLossAt, cableLossSchema } from '../../../../shared/bench/calibration/cable-loss';
import { InputError } from '../../../../shared/base/errors';
import { readCableLoss } from '../../../../shared/files/cable-loss';
import { readSweeps } from '../../../../shared/formats/sweeps/read-sweeps';
import { summariseSweeps } from '../../../../shared/formats/sweeps/summary';
import { TouchstoneScanner } from '../../../../shared/formats/sweeps/touchstone-scanner';
import { Random } from '../../../../shared/math/random';
import { range } from '../../../../shared/math/stats';
import { has, labFile } from '../../../support/needs.js';

const layouts = fc.record({
  seed: fc.nat(),
  ports: fc.integer({ min: 1, max: 5 }),
  points: fc.shuffledSubarray([1, 2, 3, 5, 8, 13], { minLength: 1 }),
  format: fc.constantFrom('RI', 'MA', 'db'),
  unit: fc.constantFrom(['Hz', 1], ['kHz', 1e3], ['MHZ', 1e6], ['GHz', 1e9]),
  matrix: fc.constantFrom(null, 'Full', 'Lower', 'Upper'),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'latin1', 'utf16le'),
  isNamed: fc.boolean(),
});

/** A `matrix` of null stands for version 1. */
function written({ seed, ports, points, format, unit, matrix, newline, encoding, isNamed }) {
  const valueAt = (point, row, column) => {
    const random = new Random(seed, point, ...(/Lower|Upper/.test(matrix) ? [row, column].sort() : [row, column]));
    return [random.normal(), random.normal()];
  };
  const pair = ([re, im]) => {
    const [size, angle] = [Math.hypot(re, im), (Math.atan2(im, re) * 180) / Math.PI];
    return { RI: `${re} ${im}`, MA: `${size.toExponential()} ${angle}`, db: `${20 * Math.log10(size)}\t${angle}` }[
      format
    ];
  };
  const data = points.flatMap((point) => {
    const rows = range(ports).map((row) =>
      range(ports)
        .filter((column) => (matrix === 'Lower' ? column <= row : matrix !== 'Upper' || column >= row))
        .map((column) => pair(ports === 2 && !matrix ? valueAt(point, column, row) : valueAt(point, row, column)))
        .join(' '),
    );
    return `${(point * 1e8) / unit[1]} ${rows.join(ports > 2 ? ` ! row${newline}` : ' ')}`;
  });
  const noise = ports === 2 ? [...(matrix ? ['[Noise Data]'] : []), '0.01 .7 .64 69 .38'] : [];
  const options = `  # ${unit[0]} S ${format} R 50`;
  const keywords = [
    '[Version] 2.0',
    options,
    `[Number of Ports] ${ports}`,
    '[Two-Port Data Order] 12_21',
    `[Number of Frequencies] ${points.length}`,
    '[Reference]',
    '50 '.repeat(ports),
    `[Matrix Format] ${matrix}`,
    '[Network Data]',
  ];
  const lines = ['! é', ...(matrix ? keywords : [options]), ...data, ...noise, matrix ? '[End]' : ''];
  const bytes = Buffer.from((encoding === 'latin1' ? '' : '\ufeff') + lines.join(newline), encoding);
  return { bytes, name: isNamed ? `a.s${ports}p` : 'a.txt', valueAt };
}

test('a written file reads back equal', () => {
  fc.assert(
    fc.property(layouts, (layout) => {
      const { bytes, name, valueAt } = written(layout);
      const [file] = readSweeps(bytes, name);
      const points = [...layout.points].sort((a, b) => a - b);
      expect([file.ports, ...file.frequenciesHz]).toEqual([layout.ports, ...points.map((point) => point * 1e8)]);
      for (const row of range(file.ports))
        for (const column of range(file.ports)) {
          const wanted = points.flatMap((point) => valueAt(point, row, column));
          expect(
            file.trace(row + 1, column + 1).values.every((value, index) => Math.abs(value - wanted[index]) < 1e-12),
          ).toBe(true);
        }
    }),
  );
});

test('a number of any length is read as the language reads it', () => {
  const numbers = fc.stringMatching(/^[+-]?\d{0,3}\.\d{1,18}([eE][+-]?[01]?\d)?$/);
  fc.assert(
    fc.property(fc.array(numbers, { minLength: 1, maxLength: 4 }), (words) => {
      const scanner = new TouchstoneScanner(Buffer.from(words.join('  ')), 'a.s2p');
      scanner.next();
      expect(scanner.count).toBe(words.length);
      words.forEach((word, at) =>
        expect(Math.abs(scanner.numbers[at] - Number(word))).toBeLessThanOrEqual(1e-15 * Math.abs(word)),
      );
    }),
    { numRuns: 1000 },
  );
});

test('a mangled file gives finite numbers or an error that names it', () => {
  fc.assert(
    fc.property(
      layouts,
      fc.nat(),
      fc.nat(40),
      fc.string({ unit: fc.constantFrom(...'09e-.,#[]! \nx\0') }),
      (layout, at, cut, junk) => {
        const { bytes, name } = written(layout);
        const place = at % bytes.length;
        const mangled = Buffer.concat([bytes.subarray(0, place), Buffer.from(junk), bytes.subarray(place + cut)]);
        let values = [];
        try {
          values = [...readSweeps(mangled, name)].flatMap((sweep) => [...(sweep.trace(1, 1)?.values ?? [])]);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          expect(error.message).toContain(name);
        }
        expect(values.every(Number.isFinite)).toBe(true);
      },
    ),
    { numRuns: 1000 },
  );
});

test.each([
  ['2 0 0 1 0', 'line 3: this point has 5 numbers'],
  ['2 0 0 1\n3 0 0 1 0 1 0 0 0', 'line 3: this point has 4 numbers'],
  ['2 0 0 9.91E37 0 1 0 0 0', 'line 3: "9.91E37"'],
  ['2 0 0 NaN 0 1 0 0 0', 'line 3: "NaN"'],
])('a bad row is named with its line: %j', (row, words) =>
  expect(() => summariseSweeps(Buffer.from(`# GHz S RI\n1 0 0 1 0 1 0 0 0\n${row}`), 'a.s2p')).toThrow(words),
);

test.skipIf(!has.labData)("other labs' files read as expected", () => {
  for (const row of readFileSync(labFile('touchstone/expected.csv'), 'utf8').trim().split('\n').slice(1)) {
    const [name, ...expected] = row.split(',');
    const { ports, points, startHz, stopHz, firstDb } = summariseSweeps(
      readFileSync(labFile(`touchstone/${name}`)),
      name,
    );
    expect([ports, points, startHz, stopHz, firstDb]).toEqual(
      expected.map((value) => expect.closeTo(Number(value), 4)),
    );
  }
  const cable = cableLossSchema.parse(
    readCableLoss(readFileSync(labFile('cable-loss/cables-80MHz-6GHz.txt')), 'c.txt'),
  );
  expect([80, 6000, 6001].map((mhz) => cableLossAt(cable, mhz))).toEqual([1.299, 7.217, null]);
});
