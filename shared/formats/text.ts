export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'Windows-1252';

const UTF_8 = new TextDecoder('utf-8', { fatal: true });

/** Text from a file's bytes: UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252. */
export const decodeText = (bytes: Uint8Array): string => decodeAs(bytes, utf16Order(bytes)).text;

export function decodeAs(bytes: Uint8Array, utf16: Encoding | null): { text: string; encoding: Encoding } {
  if (utf16) return decodeIn(bytes, utf16);
  try {
    return { text: UTF_8.decode(bytes), encoding: 'UTF-8' };
  } catch {
    return decodeIn(bytes, 'Windows-1252');
  }
}

/** Unless it streams, Node 20 to 24 may read Windows-1252 as Latin-1, which loses the dash that Word puts for a minus. */
const decodeIn = (bytes: Uint8Array, encoding: Encoding) => ({
  text: new TextDecoder(encoding).decode(bytes, { stream: true }),
  encoding,
});

export function utf16Order(bytes: Uint8Array): Encoding | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'UTF-16LE';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'UTF-16BE';
  const head = bytes.subarray(0, 400);
  if (!head.includes(0)) return null;
  const mostlyZeroAt = (parity: number) =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length > head.length / 4;
  if (mostlyZeroAt(1) === mostlyZeroAt(0)) return null;
  return mostlyZeroAt(1) ? 'UTF-16LE' : 'UTF-16BE';
}
