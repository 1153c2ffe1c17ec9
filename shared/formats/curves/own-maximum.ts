import { word } from '../table/header-words';
import type { Column } from './columns';
import { notedNumber, noteName } from './notes';
import { bitRateRole, TO_MBPS } from './roles';

/** The throughput that a file says the set-up could reach. It may be the cell's, or only the device's, so it is a check. */
export interface OwnMaximum {
  maxMbps: number;
  source: string;
}

const MAXIMUM = 'max|maximum|scheduled|theoretical|nominal';

export function ownMaximumOf(columns: readonly Column[], notes: readonly string[]): OwnMaximum | null {
  const isMaximum = (words: string) => word(MAXIMUM).test(words) && !word('ul|uplink|pusch').test(words);
  for (const { isConstant, isStated, words, header, name, values } of columns) {
    const toMbps = isConstant && !isStated && isMaximum(words) && TO_MBPS[bitRateRole(header) ?? 'ignore'];
    if (toMbps) return { maxMbps: toMbps * values.find(Number.isFinite)!, source: `column ${name}` };
  }
  const noted = notedNumber(notes, `(${MAXIMUM})( possible| dl)? (throughput|tput|rate)`, '(?:Mbps|Mbit/s)');
  return noted && { maxMbps: noted.value, source: `the ${noteName(noted.note)}` };
}
