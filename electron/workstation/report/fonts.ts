import type { Font } from 'fontkit';
import { readFileSync } from 'node:fs';

const SHAPING_TABLES = ['GSUB', 'GPOS', 'kern'];

/** Latin, Greek and Cyrillic need no ligatures or kerning, which would take a fifth of a report's time. */
export function fontFile(name: string): Buffer {
  const bytes = readFileSync(require.resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`));
  for (let table = 0, entry = 12; table < bytes.readUInt16BE(4); table++, entry += 16)
    if (SHAPING_TABLES.includes(bytes.toString('latin1', entry, entry + 4))) bytes.write('x', entry, 'latin1');
  return bytes;
}

/** The font has these scripts too, but our lines run from left to right, so they would come out wrong. */
export const isRightToLeft = (character: string): boolean =>
  /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Nko}]/u.test(character);

export const canDraw = (face: Font, character: string): boolean =>
  !isRightToLeft(character) && face.hasGlyphForCodePoint(character.codePointAt(0)!);
