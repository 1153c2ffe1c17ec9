/** Copying a million small objects between threads takes longer than making them, so such a list crosses as columns. */
interface Columns {
  /** By key. NaN stands for null. */
  packedColumns: Record<string, Float64Array>;
}

const FEWEST_RECORDS = 10_000;

type Fields = Record<string, unknown>;

const isPlain = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

const withFields = (value: Fields, change: (field: unknown) => unknown) =>
  Object.fromEntries(Object.entries(value).map(([key, field]) => [key, change(field)]));

/** Null unless every record has the same keys, each with a number or null. */
function columnsOf(records: unknown[]): Columns | null {
  if (!isPlain(records[0])) return null;
  const keys = Object.keys(records[0]);
  const columns = keys.map(() => new Float64Array(records.length));
  for (let row = 0; row < records.length; row++) {
    const record = records[row];
    if (!isPlain(record)) return null;
    let column = 0;
    for (const key in record) {
      const field = record[key];
      if (key !== keys[column] || (field !== null && (typeof field !== 'number' || Number.isNaN(field)))) return null;
      columns[column++]![row] = field ?? NaN;
    }
    if (column === 0 || column < keys.length) return null;
  }
  return { packedColumns: Object.fromEntries(keys.map((key, column) => [key, columns[column]!])) };
}

function recordsOf({ packedColumns }: Columns): Fields[] {
  const [keys, columns] = [Object.keys(packedColumns), Object.values(packedColumns)];
  const records = new Array<Fields>(columns[0]!.length);
  for (let row = 0; row < records.length; row++) {
    const record: Fields = (records[row] = {});
    for (let column = 0; column < keys.length; column++) {
      const field = columns[column]![row]!;
      record[keys[column]!] = Number.isNaN(field) ? null : field;
    }
  }
  return records;
}

export function packed(value: unknown): unknown {
  if (Array.isArray(value)) return (value.length >= FEWEST_RECORDS && columnsOf(value)) || value;
  return isPlain(value) ? withFields(value, packed) : value;
}

export function unpacked(value: unknown): unknown {
  if (!isPlain(value)) return value;
  return 'packedColumns' in value ? recordsOf(value as unknown as Columns) : withFields(value, unpacked);
}
