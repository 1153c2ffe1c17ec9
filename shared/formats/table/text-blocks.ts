import { InputError } from '../../base/errors';
import { decodeAs, utf16Order, type Encoding } from '../text';
import { LIMITS } from './limits';

/** What a reader needs of a file. Bytes in memory are one, and so is a file on disk that is read piece by piece. */
export interface FileBytes {
  readonly length: number;
  subarray(from: number, to: number): Uint8Array;
}

/** The share of the work that is done, from 0 to 1. */
export type OnProgress = (share: number) => void;

/** Of the whole time for a long file, the share that it takes to split it. */
export const SPLITTING_SHARE = 0.5;

const [LF, CR, CTRL_Z] = [10, 13, 26];

const notText = () => new InputError('This is not a text file. Save the table as CSV or XLSX.');

/** Just past the last line end. 0 where there is none. */
function wholeLinesOf(chunk: Uint8Array, utf16: Encoding | null): number {
  if (!utf16) return chunk.lastIndexOf(LF) + 1 || chunk.lastIndexOf(CR) + 1;
  const low = utf16 === 'UTF-16BE' ? 1 : 0;
  for (const code of [LF, CR])
    for (let at = chunk.length - 2; at >= 0; at -= 2)
      if (chunk[at + low] === code && chunk[at + 1 - low] === 0) return at + 2;
  return 0;
}

/** A file's text in blocks of whole lines, each of which ends in LF. */
export function* textBlocks(bytes: FileBytes, onProgress: OnProgress): Generator<{ text: string; encoding: Encoding }> {
  const utf16 = utf16Order(bytes.subarray(0, 400));
  for (let at = 0, lines = 0; at < bytes.length;) {
    const chunk = bytes.subarray(at, at + LIMITS.lineBytes);
    const isLast = at + LIMITS.lineBytes >= bytes.length;
    const size = isLast ? chunk.length : wholeLinesOf(chunk, utf16);
    if (size === 0 && !utf16 && chunk.includes(0)) throw notText();
    if (size === 0)
      throw new InputError(
        `Line ${lines + 1} is over ${LIMITS.lineBytes / 1e6} MB long, which no row of a table is. Check that the file has line ends.`,
      );
    const decoded = decodeAs(chunk.subarray(0, size), utf16);
    let end = decoded.text.length;
    // DOS tools end a file with Ctrl-Z, and an interrupted write can leave NULs there.
    while (isLast && end > 0 && [0, CTRL_Z].includes(decoded.text.charCodeAt(end - 1))) end--;
    const text = withPlainLineEnds(decoded.text.slice(0, end));
    if (text.includes('\0')) throw notText();
    for (let next = 0; (next = text.indexOf('\n', next) + 1) > 0;) lines++;
    at = isLast ? bytes.length : at + size;
    yield { text: text.endsWith('\n') ? text : `${text}\n`, encoding: decoded.encoding };
    onProgress(at / bytes.length);
  }
}

/** Two CRs before an LF are one line end, as Python's csv module writes on Windows. */
const withPlainLineEnds = (text: string) => (text.includes('\r') ? text.replace(/\r{1,2}\n|\r/g, '\n') : text);
