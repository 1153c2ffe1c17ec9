import { parseTypedNumber } from '../../base/format';
import { word, wordsOf } from '../table/header-words';

/** A setting that stands in the lines above a table. Null unless they give it one value. */
export function notedNumber(
  notes: readonly string[],
  name: string,
  unit: string,
): { value: number; note: string } | null {
  const number = String.raw`(?<![\w.,])([+-]?\d+(?:[.,]\d+)?)`;
  // The unit follows the number, or stands in the name, as in "Bandwidth (MHz); 10".
  const setting = new RegExp(`${number} ?${unit}(?![\\w/])|${unit}[\\s:=;,)\\]]+${number}`, 'gi');
  const found = notes.flatMap((note) => {
    const settings = word(name).test(wordsOf(note)) ? [...note.matchAll(setting)] : [];
    return settings.map((match) => ({ value: parseTypedNumber(match[1] ?? match[2]!) ?? NaN, note }));
  });
  return found.length > 0 && found.every(({ value }) => value === found[0]!.value) ? found[0]! : null;
}

export const noteName = (note: string): string => `note "${note.slice(0, 60)}"`;
