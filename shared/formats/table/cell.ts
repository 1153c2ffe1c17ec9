export type DecimalMark = '.' | ',';

/** A cell that holds a number, before its decimal mark is known. */
export interface NumberCell {
  /** Sign, digits, marks and exponent, with spaces and apostrophes taken out. */
  digits: string;
  unit: string;
}

export const UNIT_PATTERN = String.raw`dBm(?: ?/ ?(?:15 ?kHz|SCS|RE|RB|M?Hz))?|dB|%|[kMG]?i?(?:(?:bits?|bytes?|b)/s(?:ec)?|bps|bit)|[kMG]?Hz`;

/** With the Greek mu, which `tidy` makes of the micro sign. */
export const WATT_PATTERN = '[muμn]?W';

const NUMBER_CELL = new RegExp(
  String.raw`^([+-]?) ?(\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d*)?|\d[\d.,]*|[.,]\d+)(e[+-]?\d+)? ?(${UNIT_PATTERN}|${WATT_PATTERN})?$`,
  'i',
);

/** What instruments and spreadsheets write where they have no reading. */
const INVALID_MARKER = /^(NAV|INV|NCAP|OFL|UFL|-?NaN|N\/?A|null|none|[+-]?inf(inity)?|#[A-Z0/]+[!?]?|\*+|-+|\?+)$/i;

/** SCPI reports "not a number" as 9.91E37 and infinity as 9.9E37. */
export const SCPI_INVALID = 9.9e37;
export const isScpiInvalid = (value: number): boolean => Math.abs(value) >= SCPI_INVALID;

/** Trims a cell and makes its spaces and minus signs the plain ones. */
export const tidy = (text: string): string => plainCharacters(text).replace(/\s+/g, ' ').trim();

/** The same for every cell of many lines at once, with tabs between the cells. */
export function tidyCells(text: string): string {
  const plain = plainCharacters(text);
  if (!/[^\S\t\n]/.test(plain)) return plain;
  return plain.replace(/[^\S\t\n]{2,}|[^\S\t\n ]/g, ' ').replace(/ (?=[\t\n])|(?<=^|[\t\n]) /g, '');
}

const plainCharacters = (text: string) =>
  /[\u0080-\uffff]/.test(text)
    ? text
        .normalize('NFKC')
        .replace(/[\u200b-\u200f\ufeff]/g, '')
        .replace(/[−‐‑‒–—]/g, '-')
    : text;

const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const ZERO = 48;
const LETTER_E = 101;
const LOWER_CASE = 32;
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

function scientificValue(text: string, markCode: number): number {
  const value = Number(markCode === COMMA ? text.replace(',', '.') : text);
  return isScpiInvalid(value) ? NaN : value;
}

/** The value of a sign, digits, one decimal mark and an exponent, found without a pattern. NaN for any other spelling. */
export function plainValue(text: string, markCode: number): number {
  const first = text.charCodeAt(0);
  let [value, digits, decimals] = [0, 0, -1];
  for (let at = first === MINUS || first === PLUS ? 1 : 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) {
      value = value * 10 + digit;
      digits++;
      if (decimals >= 0) decimals++;
    } else if (digit + ZERO === markCode && decimals < 0) decimals = 0;
    else return ((digit + ZERO) | LOWER_CASE) === LETTER_E ? scientificValue(text, markCode) : NaN;
  }
  if (digits === 0) return NaN;
  if (digits > EXACT_DIGITS) return digits > 30 ? NaN : Number(text.replace(',', '.'));
  return ((first === MINUS ? -1 : 1) * value) / POWERS_OF_TEN[Math.max(0, decimals)]!;
}

export function numberCell(text: string): NumberCell | null {
  if (/^[+-]?\d{1,20}([.,]\d{1,20})?$/.test(text)) return { digits: text, unit: '' };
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

const CLEAR_LEAD = 100;

/** The decimal mark that these numbers prove, if any of them can be read one way only. */
export function provenMark(numbers: readonly string[]): DecimalMark | null {
  let lead = 0;
  for (const digits of numbers) {
    if (/[.,]/.test(digits)) lead += Number(SPELLINGS['.'].test(digits)) - Number(SPELLINGS[','].test(digits));
    if (Math.abs(lead) >= CLEAR_LEAD) break;
  }
  return lead === 0 ? null : lead > 0 ? '.' : ',';
}
