import { tidy } from '../cell';
import type { XmlParts } from './xml-parts';

/** What a cell's format makes of its number. */
export type NumberStyle = 'plain' | 'percent' | 'date';

/** What the cells of all sheets refer to. */
export interface CellTables {
  strings: string[];
  styles: NumberStyle[];
  /** Dates count from 1904, as in early Excel for the Mac. */
  isFrom1904: boolean;
}

/** The formats that a workbook names by number alone. */
function builtInStyle(id: number): NumberStyle {
  const isWithin = (first: number, last: number) => id >= first && id <= last;
  if (isWithin(9, 10)) return 'percent';
  return isWithin(14, 22) || isWithin(27, 36) || isWithin(45, 47) || isWithin(50, 58) ? 'date' : 'plain';
}

const MAX_FORMAT_CHARACTERS = 255;

function styleOf(format: string): NumberStyle {
  // Quoted or escaped text, padding, colours and conditions say nothing of the number.
  const codes = format.slice(0, MAX_FORMAT_CHARACTERS).replace(/"[^"]*"|[\\_*].|\[[^\]]*]/g, '');
  return /[ymdhMsb]/.test(codes) ? 'date' : codes.includes('%') ? 'percent' : 'plain';
}

export function readStyles(parts: XmlParts, name: string): NumberStyle[] {
  const own = new Map<number, NumberStyle>();
  const ids: number[] = [];
  let list = '';
  parts.read(name, {
    open(tag, { numFmtId, formatCode = '' }) {
      if (tag === 'numFmts' || tag === 'cellXfs') list = tag;
      else if (tag === 'numFmt' && list === 'numFmts') own.set(Number(numFmtId), styleOf(formatCode));
      else if (tag === 'xf' && list === 'cellXfs') ids.push(Number(numFmtId));
    },
    close(tag) {
      if (tag === list) list = '';
    },
  });
  return ids.map((id) => own.get(id) ?? builtInStyle(id));
}

/** Gathers a value, or the runs of a rich text without their aids to pronunciation. */
export class CellText {
  private gathered = '';
  private isWanted = false;
  private isPhonetic = false;

  open(tag: string): void {
    if (tag === 'rPh') this.isPhonetic = true;
    this.isWanted = (tag === 'v' || tag === 't') && !this.isPhonetic;
  }

  add(text: string): void {
    if (this.isWanted) this.gathered += text;
  }

  close(tag: string): void {
    if (tag === 'rPh') this.isPhonetic = false;
    this.isWanted = false;
  }

  take(): string {
    const text = this.gathered;
    this.gathered = '';
    return text;
  }
}

/** A character that XML cannot hold is written as in `_x000D_`. */
const plainText = (text: string) =>
  tidy(text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))));

export function readStrings(parts: XmlParts, name: string): string[] {
  const strings: string[] = [];
  const text = new CellText();
  parts.read(name, {
    open: (tag) => text.open(tag),
    text: (each) => text.add(each),
    close(tag) {
      text.close(tag);
      if (tag === 'si') strings.push(plainText(text.take()));
    },
  });
  return strings;
}

const DAYS_FROM_1900_TO_1970 = 25_569;
const DAYS_FROM_1900_TO_1904 = 1462;
const SHOWN_DIGITS = 15;

function numberText(stored: string, style: NumberStyle, isFrom1904: boolean): string {
  const value = stored.trim() ? Number(stored) : NaN;
  if (style === 'date') {
    const days = value - DAYS_FROM_1900_TO_1970 + (isFrom1904 ? DAYS_FROM_1900_TO_1904 : 0);
    return new Date(Math.round(days * 24 * 3600 * 1000)).toJSON() ?? '';
  }
  const isPercent = style === 'percent';
  const isShort = !isPercent && stored.length <= SHOWN_DIGITS;
  const digits = String(isShort ? value : Number((isPercent ? 100 * value : value).toPrecision(SHOWN_DIGITS)));
  // With three decimals, the point could be taken for a thousands separator.
  return `${digits}${/\.\d{3}$/.test(digits) ? '0' : ''}${isPercent ? ' %' : ''}`;
}

/** `type` and `style` are the cell's attributes `t` and `s`. */
export function cellText(stored: string, type: string | undefined, style: number, tables: CellTables): string {
  if (type === undefined || type === 'n') return numberText(stored, tables.styles[style] ?? 'plain', tables.isFrom1904);
  if (type === 'b') return String(stored !== '0');
  if (type !== 's') return plainText(stored);
  const text = tables.strings[Number(stored)];
  if (text === undefined) throw new Error('a cell refers to a text that it does not hold');
  return text;
}
