import { isZip } from '../is-zip';
import { decodeText } from '../text';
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
