import { InputError } from '../../base/errors';
import { LIMITS, limitText } from './limits';

const TAB = 9;
const BLOCK_CHARACTERS = 500_000;

/** A list of whole numbers that lies outside the heap. */
export class Indices {
  length = 0;
  values = new Uint32Array(64);

  push(value: number): void {
    if (this.length === this.values.length) {
      const longer = new Uint32Array(2 * this.length);
      longer.set(this.values);
      this.values = longer;
    }
    this.values[this.length++] = value;
  }

  done(): Uint32Array {
    return this.values.subarray(0, this.length);
  }
}

/**
 * The tidied cells of a text file or a worksheet. They are kept as blocks of text with tabs between them, since a
 * string for each cell would take ten times the memory. Lines count from 1, as an editor shows them.
 */
export class Sheet {
  private readonly blocks: string[] = [];
  private readonly blockOf = new Indices();
  private readonly starts = new Indices();
  private readonly ends = new Indices();
  private waiting: string[] = [];
  private waitingCharacters = 0;

  constructor(readonly name = '') {}

  get lineCount(): number {
    this.flush();
    return this.starts.length;
  }

  /** Whole lines, each with its line end. */
  addLines(text: string): void {
    const block = this.blocks.push(text) - 1;
    for (let start = 0, end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
      const line = this.starts.length + 1;
      if (line > LIMITS.lines)
        throw new InputError(
          `The file has more than ${limitText(LIMITS.lines)} lines, which is more than Stirbench reads.`,
        );
      if (end - start >= LIMITS.columns && text.slice(start, end).split('\t').length > LIMITS.columns)
        throw new InputError(`Line ${line} has more than ${limitText(LIMITS.columns)} columns.`);
      this.blockOf.push(block);
      this.starts.push(start);
      this.ends.push(end);
    }
  }

  /** The cells must be tidied. Rows can be read once `lineCount` has been asked for. */
  addRow(cells: readonly string[]): void {
    const text = `${cells.join('\t')}\n`;
    this.waiting.push(text);
    if ((this.waitingCharacters += text.length) > BLOCK_CHARACTERS) this.flush();
  }

  private flush(): void {
    if (this.waiting.length === 0) return;
    const text = this.waiting.join('');
    [this.waiting, this.waitingCharacters] = [[], 0];
    this.addLines(text);
  }

  text(line: number): string {
    return this.blocks[this.blockOf.values[line - 1]!]!.slice(this.starts.values[line - 1], this.ends.values[line - 1]);
  }

  cells(line: number): string[] {
    return this.text(line).split('\t');
  }

  /** Empty past the end of the line. */
  cell(line: number, column: number): string {
    const text = this.blocks[this.blockOf.values[line - 1]!]!;
    const end = this.ends.values[line - 1]!;
    let from = this.starts.values[line - 1]!;
    for (let passed = 0; passed < column; from++) {
      if (from >= end) return '';
      if (text.charCodeAt(from) === TAB) passed++;
    }
    let to = from;
    while (to < end && text.charCodeAt(to) !== TAB) to++;
    return text.slice(from, to);
  }
}
