import { InputError } from '../../base/errors';
import { groupBy, range } from '../../math/stats';
import { isScpiInvalid } from '../table/cell';
import { decodeText } from '../text';
import { sweepsOfBlocks, type Block } from './blocks';
import { saidIn } from './comments';
import { formText, REAL_IMAGINARY, toComplex, type Form } from './forms';
import { inHz } from './frequency-units';
import { parametersIn } from './parameters';
import { parameterName, type SavedSweep } from './saved-sweep';

interface Line {
  line: number;
  text: string;
}

interface Package {
  line: number;
  name: string;
  variables: { name: string; count: number }[];
  /** The values of each variable in turn. */
  lists: { line: number; rows: Line[]; isSegments: boolean }[];
  data: { name: string; format: string; line: number }[];
  arrays: { line: number; rows: Line[] }[];
}

type Fault = (line: number, cause: string) => InputError;

const FORMS: [RegExp, Form][] = [
  [/^RI$/, REAL_IMAGINARY],
  [/^(MAGANGLE|MA)$/, { first: 'linear', second: 'degrees' }],
  [/^DBANGLE$/, { first: 'db', second: 'degrees' }],
  [/^(LIN)?MAG$/, { first: 'linear', second: null }],
  [/^(DB|LOGMAG)$/, { first: 'db', second: null }],
];

/** Packages that analysers save beside the corrected data. */
const NO_READING = /^(MEMORY|RAW_DATA|CAL_SET|CAL_KIT|DELAY_TABLE)$|_MEM(ORY)?$/i;

/** Reads CITI. Each package, and each value of a variable other than frequency, gives a sweep. */
export function* readCiti(bytes: Uint8Array, name: string): Generator<SavedSweep> {
  const fault: Fault = (line, cause) => new InputError(`${name}, line ${line}: ${cause}.`);
  const lines = decodeText(bytes)
    .replaceAll('−', '-')
    .split(/\r\n?|\n/);
  const all = packagesOf(lines, fault);
  const readings = all.filter((each) => !NO_READING.test(each.name));
  const packages = readings.length > 0 ? readings : all;
  const blocks = packages.flatMap((each) => blocksOf(each, all.length > 1 ? all.indexOf(each) + 1 : 0, name, fault));
  if (blocks.length === 0) {
    const held = all.flatMap(({ data }) => data.map((each) => each.name.slice(0, 20))).slice(0, 5);
    throw new InputError(`${name} names no S-parameter, such as S[2,1]. It holds ${held.join(', ') || 'no data'}.`);
  }
  const conversions =
    packages.length < all.length ? ['Packages of memory, raw or correction data were passed over.'] : [];
  const comments = lines.slice(0, 50).filter((text) => /^\s*(!|#|COMMENT)/i.test(text));
  yield* sweepsOfBlocks({ name, format: 'CITI', ...saidIn(comments), conversions }, blocks);
}

function packagesOf(lines: string[], fault: Fault): Package[] {
  const packages: Package[] = [];
  let rows: Line[] | null = null;
  for (const [index, raw] of lines.entries()) {
    const [line, text] = [index + 1, raw.trim()];
    if (text === '' || /^[!#]/.test(text)) continue;
    if (rows) {
      if (/^(\w{3}_LIST_)?END$/i.test(text)) rows = null;
      else rows.push({ line, text });
      continue;
    }
    const [word = '', name = '', ...rest] = text.slice(0, 200).split(/\s+/);
    const keyword = word.toUpperCase();
    if (keyword === 'CITIFILE') packages.push({ line, name: '', variables: [], lists: [], data: [], arrays: [] });
    const current = packages.at(-1);
    if (!current) continue;
    if (keyword === 'NAME') current.name = name;
    else if (keyword === 'VAR') current.variables.push({ name, count: Number(rest.at(-1)) });
    else if (keyword === 'DATA')
      current.data.push({ name: [name, ...rest.slice(0, -1)].join(''), format: rest.at(-1) ?? '', line });
    else if (/^(VAR|SEG)_LIST_BEGIN$/.test(keyword))
      current.lists.push({ line, rows: (rows = []), isSegments: keyword.startsWith('SEG') });
    else if (keyword === 'BEGIN') current.arrays.push({ line, rows: (rows = []) });
    else if (/^[-+.\d]/.test(word)) throw fault(line, 'these numbers stand outside BEGIN and END');
  }
  if (rows) throw fault(lines.length, 'the file ends before END, and may be cut short');
  return packages;
}

/** A comma parts the numbers, unless they are parted otherwise or there is only one. */
function numbersOf({ line, text }: Line, count: number, fault: Fault): number[] {
  const parted = text.length > 200 ? [] : text.split(/\s*;\s*|\s*,\s+|\s+,?/);
  const words = parted.length === count ? parted : text.slice(0, 200).split(',');
  const numbers = words.map((word) =>
    /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(word) ? Number(word.replace(',', '.')) : NaN,
  );
  if (numbers.length !== count || numbers.some((value) => Number.isNaN(value) || isScpiInvalid(value)))
    throw fault(
      line,
      `${JSON.stringify(text.slice(0, 40))} is not ${count === 1 ? 'a valid number' : `${count} valid numbers`}`,
    );
  return numbers;
}

function valuesOf({ line, rows, isSegments }: Package['lists'][number], count: number, fault: Fault): number[] {
  const segments = rows.map((row) => {
    if (isSegments) return numbersOf({ ...row, text: row.text.replace(/^SEG\s+/i, '') }, 3, fault);
    const [value] = numbersOf(row, 1, fault);
    return [value!, value!, 1];
  });
  const listed = segments.reduce(
    (sum, [, , points]) => sum + (Number.isInteger(points) && points! > 0 ? points! : NaN),
    0,
  );
  if (listed !== count) throw fault(line, `this list does not have the ${count} values that its VAR declares`);
  return segments.flatMap(([start, stop, points]) =>
    range(points!).map((point) => start! + ((stop! - start!) * point) / Math.max(1, points! - 1)),
  );
}

function blocksOf(citi: Package, number: number, fileName: string, fault: Fault): Block[] {
  const { line, variables, lists, data, arrays } = citi;
  const wanted = data.flatMap((each, index) =>
    parametersIn(each.name)
      .slice(0, 1)
      .map((parameter) => ({ ...each, parameter, index })),
  );
  if (wanted.length === 0) return [];
  if (arrays.length !== data.length)
    throw fault(line, `the package declares ${data.length} arrays but holds ${arrays.length}, and may be cut short`);
  const place = variables.findIndex(({ name }) => /freq/i.test(name));
  if (place < 0 || lists.length !== variables.length)
    throw fault(line, 'the package does not list its frequencies, or the values of another VAR');
  if (!variables.every(({ count }) => Number.isInteger(count) && count > 0)) throw fault(line, 'a VAR has no count');
  const sizeFrom = (first: number) => variables.slice(first).reduce((product, { count }) => product * count, 1);
  const traces = wanted.map(({ parameter, format, index, line: declaredAt }) => {
    const form = FORMS.find(([pattern]) => pattern.test(format.toUpperCase()))?.[1];
    if (!form) throw fault(declaredAt, `the form ${JSON.stringify(format.slice(0, 20))} is not read. Save it as RI`);
    const { rows, line: beginsAt } = arrays[index]!;
    if (rows.length !== sizeFrom(0))
      throw fault(beginsAt, `this array has ${rows.length} points, but the package declares ${sizeFrom(0)}`);
    return { parameter, form, rows };
  });
  const frequenciesHz = Float64Array.from(valuesOf(lists[place]!, variables[place]!.count, fault), (hz) =>
    inHz(hz, 'Hz'),
  );
  if (frequenciesHz.some((hz) => hz < 0)) throw fault(lists[place]!.line, 'a frequency is negative');
  // The last variable moves fastest. A parameter that is declared again belongs to another sweep.
  const [points, stride] = [frequenciesHz.length, sizeFrom(place + 1)];
  const repeats = [...groupBy(traces, ({ parameter }) => parameter.join()).values()];
  const turns = Math.max(...repeats.map(({ length }) => length));
  const sweeps = sizeFrom(0) / points;
  return range(turns * sweeps).map((index) => {
    const sweep = index % sweeps;
    const first = Math.floor(sweep / stride) * stride * points + (sweep % stride);
    const own = repeats.flatMap((same) => same[Math.floor(index / sweeps)] ?? []);
    const rowsOf = (rows: Line[]) => range(points).map((point) => rows[first + point * stride]!);
    return {
      label: [number > 0 && `package ${number}`, turns * sweeps > 1 && `sweep ${index + 1}`].filter(Boolean).join(', '),
      conversions: own.map(({ parameter, form }) => `${parameterName(...parameter)} as ${formText(form)}.`),
      frequenciesHz,
      lines: rowsOf(own[0]!.rows).map((row) => row.line),
      traces: own.map(({ parameter, form, rows: every }) => {
        const rows = rowsOf(every);
        const pairs = new Float64Array(2 * points);
        rows.forEach((row, point) => pairs.set(numbersOf(row, form.second ? 2 : 1, fault), 2 * point));
        const values = toComplex(pairs, form, (point) => `${fileName}, line ${rows[point]!.line}`);
        return { parameter, values, hasPhase: form.second !== null };
      }),
    };
  });
}
