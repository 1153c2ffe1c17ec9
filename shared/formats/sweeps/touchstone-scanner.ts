import { InputError } from '../../base/errors';
import { isScpiInvalid } from '../table/cell';

const code = (character: string) => character.charCodeAt(0);
const [LF, CR, SPACE, BANG, HASH, BRACKET] = [10, 13, 32, 33, 35, 91] as const;
const [PLUS, COMMA, MINUS, POINT, ZERO, LETTER_E] = [43, 44, 45, 46, 48, 101] as const;
const NO_BREAK_SPACE = code('\u00a0');
const TRUE_MINUS = code('−');
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const isSpace = (character: number) => character <= SPACE || character === NO_BREAK_SPACE;

/** Reads a Touchstone file line by line. It makes no string for a number, which is most of its speed. */
export class TouchstoneScanner {
  /** Counted from 1. */
  line = 0;
  /** The current line, if it is an option line or a keyword. */
  directive: string | null = null;
  /** The first `count` of these are the current line's. */
  readonly numbers: number[] = [];
  count = 0;
  private at = 0;
  private decimalMark = 0;

  constructor(
    private readonly text: string,
    private readonly fileName: string,
  ) {}

  fault(cause: string, line = this.line): InputError {
    return new InputError(`${this.fileName}, line ${line}: ${cause}.`);
  }

  /** Moves to the next line that is not empty or a comment. With `skipsData`, to the next directive. */
  next(skipsData = false): boolean {
    const { text } = this;
    this.directive = null;
    this.count = 0;
    while (this.at < text.length && this.count === 0 && this.directive === null) {
      this.line++;
      while (this.at < text.length) {
        const character = text.charCodeAt(this.at);
        if (character === LF || character === CR) break;
        if (isSpace(character)) this.at++;
        else if (this.count === 0 && (character === HASH || character === BRACKET))
          this.directive = this.restOfLine().split('!')[0]!.trim();
        else if (character === BANG || skipsData) this.restOfLine();
        else this.numbers[this.count++] = this.number();
      }
      if (text.charCodeAt(this.at++) === CR && text.charCodeAt(this.at) === LF) this.at++;
    }
    return this.count > 0 || this.directive !== null;
  }

  private restOfLine(): string {
    const { text, at: from } = this;
    while (this.at < text.length && text.charCodeAt(this.at) !== LF && text.charCodeAt(this.at) !== CR) this.at++;
    return text.slice(from, this.at);
  }

  /** Exact to 15 digits, and within a few parts in 10¹⁶ beyond. */
  private number(): number {
    const { text } = this;
    let at = this.at;
    let character = text.charCodeAt(at);
    const isNegative = character === MINUS || character === TRUE_MINUS;
    if (isNegative || character === PLUS) character = text.charCodeAt(++at);
    let value = 0;
    let digits = 0;
    let exponent = 0;
    let mark = 0;
    for (; ; character = text.charCodeAt(++at)) {
      if (character >= ZERO && character <= ZERO + 9) {
        value = value * 10 + (character - ZERO);
        digits++;
        if (mark !== 0) exponent--;
      } else if (mark === 0 && (character === POINT || character === COMMA)) mark = character;
      else break;
    }
    // Some programs write their country's decimal comma. One beside points, or with no digit after it, is not that.
    if (mark !== 0 && ((this.decimalMark ||= mark) !== mark || (mark === COMMA && exponent === 0))) digits = 0;
    if ((character | 32) === LETTER_E) {
      character = text.charCodeAt(++at);
      const sign = character === MINUS ? -1 : 1;
      if (character === MINUS || character === PLUS) character = text.charCodeAt(++at);
      const from = at;
      let power = 0;
      for (; character >= ZERO && character <= ZERO + 9; character = text.charCodeAt(++at))
        power = power * 10 + (character - ZERO);
      if (at === from) digits = 0;
      exponent += sign * power;
    }
    const size = Math.abs(exponent);
    const scale = size < POWERS_OF_TEN.length ? POWERS_OF_TEN[size]! : 10 ** size;
    value = exponent < 0 ? value / scale : value * scale;
    const hasEnded = at >= text.length || isSpace(character) || character === BANG;
    if (digits === 0 || !hasEnded || Number.isNaN(value) || isScpiInvalid(value)) {
      const [word] = text.slice(this.at, this.at + 30).split(/\s/);
      throw this.fault(`${JSON.stringify(word)} is not a valid number`);
    }
    this.at = at;
    return isNegative ? -value : value;
  }
}
