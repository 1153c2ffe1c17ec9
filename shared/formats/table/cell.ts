export type DecimalMark = '.' | ',';

/** A cell that holds a number, before its decimal mark is known. */
export interface NumberCell {
  /** Sign, digits, marks and exponent, with spaces and apostrophes taken out. */
  digits: string;
  unit: string;
}

export const UNIT_PATTERN = String.raw`dBm(?: ?/ ?15 ?kHz)?|dB|%|[kMG]?(?:bit/s(?:ec)?|bits/s(?:ec)?|bps|b/s|bit)|[kMG]?Hz`;

/** With the Greek mu, which `tidy` makes of the micro sign. */
export const WATT_PATTERN = '[muμn]?W';

const NUMBER_CELL = new RegExp(
  String.raw`^([+-]?) ?(\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d*)?|\d[\d.,]*|[.,]\d+)(e[+-]?\d+)? ?(${UNIT_PATTERN}|${WATT_PATTERN})?$`,
  'i',
);

/** What instruments and spreadsheets write where they have no reading. */
const INVALID_MARKER = /^(NAV|INV|NCAP|OFL|UFL|-?NaN|N\/?A|null|none|[+-]?inf(inity)?|#[A-Z0/]+[!?]?|\*+|-+|\?+)$/i;

/** SCPI reports "not a number" as 9.91E37 and infinity as 9.9E37. */
export const isScpiInvalid = (value: number): boolean => Math.abs(value) >= 9.9e37;

/** Trims a cell and makes its spaces and minus signs the plain ones. */
export const tidy = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/[\u200b-\u200f\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .replace(/[−‐‑‒–—]/g, '-')
    .trim();

export function numberCell(text: string): NumberCell | null {
  const match = text.length > 60 ? null : NUMBER_CELL.exec(text.replace(/^'/, ''));
  if (!match) return null;
  const [, sign, body, exponent = '', unit = ''] = match;
  const digits = `${sign}${body!.replace(/[ '’]/g, '')}${exponent}`;
  return valueOf(digits, '.') === null && valueOf(digits, ',') === null ? null : { digits, unit };
}

export const isInvalidMarker = (text: string): boolean => INVALID_MARKER.test(text);

const SPELLINGS: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?([1-9]\d{0,2}(,\d{3})+(\.\d*)?|\d*\.?\d*(e[+-]?\d+)?)$/i,
  ',': /^[+-]?([1-9]\d{0,2}(\.\d{3})+(,\d*)?|\d*,?\d*(e[+-]?\d+)?)$/i,
};

/** The value if `mark` is the decimal mark and the other one groups thousands; null if it cannot be read so. */
export function valueOf(digits: string, mark: DecimalMark): number | null {
  if (!SPELLINGS[mark].test(digits)) return null;
  return Number(digits.replaceAll(mark === '.' ? ',' : '.', '').replace(',', '.'));
}

/** The decimal mark that these numbers prove, if any of them can be read one way only. */
export function provenMark(numbers: readonly string[]): DecimalMark | null {
  const votes = (mark: DecimalMark) => numbers.filter((digits) => valueOf(digits, mark) !== null).length;
  const lead = votes('.') - votes(',');
  return lead === 0 ? null : lead > 0 ? '.' : ',';
}
