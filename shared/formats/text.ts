import iconv from 'iconv-lite';

/** Text from a file's bytes: UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  if (utf16) return iconv.decode(bytes, utf16);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Node 20's TextDecoder reads this code page as Latin-1, which loses the dash that Word puts for a minus.
    return iconv.decode(bytes, 'windows-1252');
  }
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 400);
  const mostlyZeroAt = (parity: number) =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length > head.length / 4;
  if (mostlyZeroAt(1) === mostlyZeroAt(0)) return null;
  return mostlyZeroAt(1) ? 'utf-16le' : 'utf-16be';
}
