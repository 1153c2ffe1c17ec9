import iconv from 'iconv-lite';

export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'Windows-1252';

/** Text from a file's bytes: UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252. */
export const decodeText = (bytes: Uint8Array): string => decodeAs(bytes, utf16Order(bytes)).text;

export function decodeAs(bytes: Uint8Array, utf16: Encoding | null): { text: string; encoding: Encoding } {
  if (utf16) return { text: iconv.decode(bytes, utf16), encoding: utf16 };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), encoding: 'UTF-8' };
  } catch {
    // Node 20's TextDecoder reads this code page as Latin-1, which loses the dash that Word puts for a minus.
    return { text: iconv.decode(bytes, 'windows-1252'), encoding: 'Windows-1252' };
  }
}

export function utf16Order(bytes: Uint8Array): Encoding | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'UTF-16LE';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'UTF-16BE';
  const head = bytes.subarray(0, 400);
  const mostlyZeroAt = (parity: number) =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length > head.length / 4;
  if (mostlyZeroAt(1) === mostlyZeroAt(0)) return null;
  return mostlyZeroAt(1) ? 'UTF-16LE' : 'UTF-16BE';
}
