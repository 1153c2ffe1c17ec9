import { InputError, messageOf } from '../../base/errors';
import { ZipFault } from '../zip';
import { LIMITS, limitText } from './limits';
import { Sheet } from './sheet';
import type { FileBytes, OnProgress } from './text-blocks';
import { readStrings, readStyles, type CellTables } from './xlsx/cell-values';
import { worksheetReader } from './xlsx/worksheet';
import { KEPT, unpacksTooFar, XmlParts } from './xlsx/xml-parts';

const WORKBOOK = 'xl/workbook.xml';
const LINKS = 'xl/_rels/workbook.xml.rels';
const STRINGS = 'xl/sharedStrings.xml';
const STYLES = 'xl/styles.xml';

/** The visible sheets of an XLSX file, read as a stream. */
export function readWorkbook(bytes: FileBytes, onProgress: OnProgress = () => {}): Sheet[] {
  try {
    return sheetsOf(new XmlParts(bytes, onProgress));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = `${error instanceof ZipFault ? 'it ' : ''}${messageOf(error)}`;
    throw new InputError(`The workbook cannot be read (${cause}). Save it again, as XLSX or CSV.`);
  }
}

function sheetsOf(parts: XmlParts): Sheet[] {
  if (!parts.has(WORKBOOK)) throw new InputError('This is not an XLSX workbook. Save the table as XLSX or CSV.');
  const { visible, isFrom1904 } = contentsOf(parts);
  const tables: CellTables = {
    strings: parts.has(STRINGS) ? readStrings(parts, STRINGS) : [],
    styles: parts.has(STYLES) ? readStyles(parts, STYLES) : [],
    isFrom1904,
  };
  // Gaps and repeated texts take no room in the file, so what they come to is counted over all sheets.
  let [rows, characters] = [0, 0];
  return visible.map(({ name, part }) => {
    const sheet = new Sheet(name);
    function addRow(cells: string[]) {
      if (++rows > LIMITS.lines)
        throw new InputError(
          `The workbook has more than ${limitText(LIMITS.lines)} rows, which is more than Stirbench reads.`,
        );
      for (const cell of cells) characters += cell.length + 1;
      if (characters > LIMITS.keptBytes) throw unpacksTooFar(LIMITS.keptBytes, KEPT);
      sheet.addRow(cells);
    }
    parts.read(part, worksheetReader(tables, addRow), LIMITS.unpackedBytes);
    return sheet;
  });
}

/** Sheets of charts or macros hold no cells, and are left out. */
function contentsOf(parts: XmlParts) {
  const links = new Map<string | undefined, { part: string; hasCells: boolean }>();
  parts.read(LINKS, {
    open(tag, { Id, Type = '', Target = '' }) {
      const part = /^\s*\/?xl\//.test(Target) ? Target.trim() : `xl/${Target}`;
      if (tag === 'Relationship') links.set(Id, { part, hasCells: Type.endsWith('/worksheet') });
    },
  });
  const visible: { name: string; part: string }[] = [];
  let isFrom1904 = false;
  parts.read(WORKBOOK, {
    open(tag, { name = '', state = 'visible', date1904, ...others }) {
      if (tag === 'workbookPr' && (date1904 === '1' || date1904 === 'true')) isFrom1904 = true;
      if (tag !== 'sheet' || state !== 'visible') return;
      const link = links.get(Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1]);
      if (!link) throw new Error('a sheet of it is missing');
      if (link.hasCells) visible.push({ name, part: link.part });
    },
  });
  return { visible, isFrom1904 };
}
