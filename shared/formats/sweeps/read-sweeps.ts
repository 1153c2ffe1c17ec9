import { InputError } from '../../base/errors';
import type { OnProgress } from '../table/text-blocks';
import { decodeText } from '../text';
import { isZip } from '../zip';
import { readBundle } from './bundle';
import { readCiti } from './citi';
import { sweepsOf } from './points';
import type { SavedSweep } from './saved-sweep';
import { readTableSweeps } from './table-sweeps';
import { readTouchstones } from './touchstone';
import { OPTION_LINE } from './touchstone-header';

const HEAD_BYTES = 4096;

/** By its content, since files are often misnamed. The ending decides only where the head shows nothing. */
export function kindOf(bytes: Uint8Array, fileName: string): 'zip' | 'citi' | 'touchstone' | 'table' {
  if (isZip(bytes)) return 'zip';
  const head = decodeText(bytes.subarray(0, HEAD_BYTES)).replace(/^ï»¿/, '');
  if (/^[ \t]*CITIFILE\b/im.test(head)) return 'citi';
  const optionLine = OPTION_LINE.exec(head)?.[0] ?? '';
  const isNamed = /\.([syzhg]\d+p|ts)$/i.test(fileName);
  // "# MHz dB" may as well be the header of a table.
  if (/\s(s|ri|ma|r)\b/i.test(optionLine) || /^[ \t]*\[version\] *[12]/im.test(head)) return 'touchstone';
  return isNamed && (optionLine !== '' || !/^[ \t"]*(BEGIN|freq)/im.test(head)) ? 'touchstone' : 'table';
}

/** The sweeps in a file that a network analyser saved, read as they are asked for. An error names the file. */
export function* readSweeps(
  bytes: Uint8Array,
  fileName: string,
  onProgress: OnProgress = () => {},
): Generator<SavedSweep> {
  const kind = kindOf(bytes, fileName);
  if (kind === 'zip') yield* readBundle(bytes, fileName, readSweeps, onProgress);
  else if (kind === 'citi') yield* readCiti(bytes, fileName);
  else if (kind === 'table') yield* readTableSweeps(bytes, fileName, onProgress);
  else
    for (const file of readTouchstones(bytes, fileName)) {
      if (file.parameter !== 'S')
        throw new InputError(`${fileName} holds ${file.parameter}-parameters. Save it as S-parameters.`);
      yield* sweepsOf(file);
    }
}
