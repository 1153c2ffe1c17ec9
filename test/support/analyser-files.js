import fc from 'fast-check';
import iconv from 'iconv-lite';
import { readdirSync, readFileSync } from 'node:fs';

const CASES = new URL('../fixtures/cases/', import.meta.url);

export const caseBytes = (name) => readFileSync(new URL(name, CASES));

export const caseFolder = (name) =>
  readdirSync(new URL(name, CASES))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((file) => ({ name: file, bytes: caseBytes(`${name}/${file}`) }));

const commas = (text) => text.replace(/(?<=\d)\.(?=\d)|(?<=\s)\.(?=\d)/g, ',');
const inWindows = (text, encoding) => iconv.encode(text.replaceAll('\n', '\r\n'), encoding, { addBOM: true });

/** The same file as other programs and countries save it. `separator` is the one that it has. */
export function respelled(text, separator = ',') {
  const parted = (other) => text.replace(separator === ',' ? /,/g : /(?<=^[-\d].*) /gm, other);
  return Object.entries({
    'as it is': Buffer.from(text),
    'with semicolons': Buffer.from(parted(';')),
    'with a comma and a space': Buffer.from(parted(', ')),
    'with semicolons and decimal commas': iconv.encode(commas(parted(';')), 'windows-1252'),
    'with tabs in UTF-16LE': inWindows(parted('\t'), 'utf-16le'),
    'with tabs and decimal commas in UTF-16BE': inWindows(commas(parted('\t')), 'utf-16be'),
    'with true minus signs': inWindows(text.replace(/(?<![eE])-(?=\d)/g, '−'), 'utf8'),
  });
}

const JUNK = [...'019e-.,;#[]!" \t\n\0é', 'END\n', 'BEGIN\n', 'S21', 'NaN', '1e99', '99999999', '\xff\xff\xff\xff'];

/** `bytes` with a few cuts, insertions and repeats. */
export const mutationsOf = (bytes) =>
  fc
    .array(
      fc.record({
        at: fc.noBias(fc.nat(bytes.length)),
        cut: fc.oneof(fc.nat(3), fc.nat(60), fc.constant(-20)),
        junk: fc.string({ unit: fc.constantFrom(...JUNK), maxLength: 3 }),
        keepsLength: fc.boolean(),
      }),
      { minLength: 1, maxLength: 3 },
    )
    .map((edits) =>
      edits.reduce((whole, { at, cut, junk, keepsLength }) => {
        const added = Buffer.from(junk, 'latin1');
        return Buffer.concat([
          whole.subarray(0, at),
          added,
          whole.subarray(Math.max(0, at + (keepsLength ? added.length : cut))),
        ]);
      }, Buffer.from(bytes)),
    );
