import { InputError } from '../../base/errors';
import { SCPI_INVALID } from '../table/cell';
import { decodeText } from '../text';

const LF = 10;
const CR = 13;
const SPACE = 32;
const BANG = 33;
const HASH = 35;
const SEMICOLON = 59;
const BRACKET = 91;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const LETTER_E = 101;
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const LONGEST_TEXT = 20_000;

const isDigit = (byte: number) => byte >= ZERO && byte <= NINE;

/** What four bytes spell, all at once, or -1 unless each is a digit. */
function fourDigitsAt(words: DataView, at: number): number {
  const digits = words.getInt32(at, true) ^ 0x30303030;
  if (((digits | (digits + 0x06060606)) & 0xf0f0f0f0) !== 0) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return Math.imul(pairs, (100 << 16) + 1) >>> 16;
}

/** The file as the scanner needs it: one byte for each digit, sign and space, and a line end at its end. */
function scannable(bytes: Uint8Array): Uint8Array {
  const head = bytes.subarray(0, 400);
  const isWide = head.includes(0) || head[0]! > 127;
  if (isWide) return recoded(bytes);
  if (bytes.at(-1) === LF) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  const ended = new Uint8Array(bytes.length + 1).fill(LF, -1);
  ended.set(bytes);
  return ended;
}

const recoded = (bytes: Uint8Array) =>
  new TextEncoder().encode(`${decodeText(bytes).replace(/[−–]/g, '-').replaceAll('\u00a0', ' ')}\n`);

/** Reads a Touchstone file line by line. It makes no string for a number, which is most of its speed. */
export class TouchstoneScanner {
  /** Counted from 1. */
  line = 0;
  /** The current line, if it is an option line or a keyword. */
  directive: string | null = null;
  /** Every number so far, up to `filled`. The last `count` are the current line's. */
  numbers: Float64Array;
  filled = 0;
  count = 0;
  private bytes: Uint8Array;
  private words: DataView;
  private at = 0;
  private lineAt = 0;
  private decimalMark = 0;
  /** What may stand between numbers besides spaces. Zero until the first line of data shows it. */
  private separator = 0;
  private isRecoded = false;

  constructor(
    bytes: Uint8Array,
    private readonly fileName: string,
  ) {
    this.bytes = scannable(bytes);
    this.words = new DataView(this.bytes.buffer, this.bytes.byteOffset);
    this.numbers = new Float64Array(64 + (bytes.length >> 3));
  }

  fault(cause: string, line = this.line): InputError {
    return new InputError(`${this.fileName}, line ${line}: ${cause}.`);
  }

  /** Moves to the next line that is not empty or a comment. With `skipsData`, to the next directive. */
  next(skipsData = false): boolean {
    this.directive = null;
    this.count = 0;
    while (this.at < this.bytes.length && this.count === 0 && this.directive === null) {
      const { bytes } = this;
      let at = this.firstWord(this.at);
      this.line++;
      this.lineAt = this.at;
      if (bytes[at] === HASH || bytes[at] === BRACKET) this.directive = this.restOfLine(at).split('!')[0]!.trim();
      else if (!skipsData && bytes[at]! > BANG) {
        this.separator ||= separatorOf(this.restOfLine(at));
        at = this.readNumbers(at);
      }
      this.at = this.nextLine(at);
    }
    return this.count > 0 || this.directive !== null;
  }

  /**
   * Takes the lines that follow for as long as each holds as many numbers as this one and its first is not negative.
   * Most of a file is read here, in a loop that is quick to compile. Gives the highest of those first numbers.
   */
  takeLikeLines(lines: number[]): number {
    const { count } = this;
    let highest = 0;
    while (this.at < this.bytes.length) {
      const at = this.firstWord(this.at);
      if (!isDigit(this.bytes[at]!) && this.bytes[at] !== PLUS) break;
      this.line++;
      const end = this.readNumbers(at);
      if (this.count !== count) {
        Object.assign(this, { line: this.line - 1, filled: this.filled - this.count, count });
        break;
      }
      highest = Math.max(highest, this.numbers[this.filled - count]!);
      lines.push(this.line);
      this.at = this.nextLine(end);
    }
    return highest;
  }

  /** How many numbers each of the next lines of data holds, for as long as `isWanted`. The scanner stays where it is. */
  countsAhead(isWanted: (count: number, index: number) => boolean): number[] {
    const { line, filled, count, at, lineAt } = this;
    const counts: number[] = [];
    while (this.next() && this.directive === null && isWanted(this.count, counts.length)) counts.push(this.count);
    Object.assign(this, { line, filled, count, at, lineAt, directive: null });
    return counts;
  }

  /** The comments above the current line. */
  comments(): string[] {
    const above = this.bytes.subarray(0, Math.min(this.lineAt, LONGEST_TEXT));
    return decodeText(above).match(/!.*/g) ?? [];
  }

  private firstWord(from: number): number {
    const { bytes } = this;
    let at = from;
    while (bytes[at]! <= SPACE && bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }

  private nextLine(from: number): number {
    const at = this.endOfLine(from);
    return at + (this.bytes[at] === CR && this.bytes[at + 1] === LF ? 2 : 1);
  }

  private endOfLine(from: number): number {
    const { bytes } = this;
    let at = from;
    while (bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }

  private restOfLine(from: number): string {
    return decodeText(this.bytes.subarray(from, Math.min(this.endOfLine(from), from + LONGEST_TEXT)));
  }

  /** Exact to 15 digits, and within a few parts in 10¹⁶ beyond. Gives the place where the numbers end. */
  private readNumbers(from: number): number {
    const { bytes, words, separator } = this;
    const lastWords = bytes.length - 8;
    let { numbers, filled, decimalMark } = this;
    let at = from;
    let byte = bytes[at]!;
    // Each turn of a loop costs a check for interrupts, so the first space and the first digit are taken outside one.
    for (;;) {
      if (byte <= BANG || byte === separator) {
        if (byte === LF || byte === CR || byte === BANG) break;
        byte = bytes[++at]!;
        if (byte <= BANG || byte === separator) continue;
      }
      const start = at;
      // Without a branch, since the signs of a chamber's readings cannot be foreseen.
      const minus = +(byte === MINUS);
      byte = bytes[(at += minus + +(byte === PLUS))]!;
      let isValid = isDigit(byte);
      let value = 0;
      let exponent = 0;
      if (isValid) for (value = byte - ZERO; isDigit((byte = bytes[++at]!));) value = value * 10 + (byte - ZERO);
      if (byte === POINT || (byte === COMMA && separator !== COMMA)) {
        const mark = byte;
        const fractionAt = ++at;
        // Most of a file is decimals.
        const high = at < lastWords ? fourDigitsAt(words, at) : -1;
        if (high >= 0) {
          const low = fourDigitsAt(words, at + 4);
          value = low < 0 ? value * 1e4 + high : value * 1e8 + (high * 10_000 + low);
          at += low < 0 ? 4 : 8;
        }
        for (byte = bytes[at]!; isDigit(byte); byte = bytes[++at]!) value = value * 10 + (byte - ZERO);
        exponent = fractionAt - at;
        // Some programs write their country's decimal comma. One beside points, or with no digit after it, is not that.
        isValid = (decimalMark ||= mark) === mark && (exponent < 0 || (isValid && mark === POINT));
      }
      if ((byte | 32) === LETTER_E) {
        byte = bytes[++at]!;
        const isSmall = byte === MINUS;
        if (isSmall || byte === PLUS) byte = bytes[++at]!;
        if (!isDigit(byte)) return this.refuse(start, byte, from);
        let power = byte - ZERO;
        while (isDigit((byte = bytes[++at]!))) if (power < 999) power = power * 10 + (byte - ZERO);
        exponent = isSmall ? exponent - power : exponent + power;
      }
      if (exponent < 0) value /= exponent > -23 ? POWERS_OF_TEN[-exponent]! : 10 ** -exponent;
      else value *= exponent < 23 ? POWERS_OF_TEN[exponent]! : 10 ** exponent;
      if (!isValid || (byte > BANG && byte !== separator) || !(value < SCPI_INVALID))
        return this.refuse(start, byte, from);
      if (filled === numbers.length) {
        this.numbers = new Float64Array(2 * filled);
        this.numbers.set(numbers);
        numbers = this.numbers;
      }
      numbers[filled++] = value * (1 - 2 * minus);
    }
    this.count = filled - this.filled;
    this.filled = filled;
    this.decimalMark = decimalMark;
    return at;
  }

  /** A byte beyond ASCII may be a typographic minus or space, so the rest of the file is decoded, once, and tried again. */
  private refuse(start: number, byte: number, from: number): number {
    if (byte > 127 && !this.isRecoded) {
      const rest = recoded(this.bytes.subarray(from));
      const whole = new Uint8Array(from + rest.length);
      whole.set(this.bytes.subarray(0, from));
      whole.set(rest, from);
      this.bytes = whole;
      this.words = new DataView(whole.buffer);
      this.isRecoded = true;
      return this.readNumbers(from);
    }
    const [word] = this.restOfLine(start).slice(0, 30).split(/\s/);
    throw this.fault(`${JSON.stringify(word)} is not a valid number`);
  }
}

/** Commas part numbers where they cannot be decimal marks. */
function separatorOf(line: string): number {
  const data = line.split('!')[0]!.trim();
  const hasPartingCommas = data.includes(',') && !data.includes(';') && (/\.|,\s/.test(data) || !/\s/.test(data));
  return hasPartingCommas ? COMMA : SEMICOLON;
}
