import { SaxesParser } from 'saxes';
import { InputError } from '../../../base/errors';
import { LIMITS } from '../limits';
import type { FileBytes } from '../text-blocks';
import { unpack, zipParts, type ZipPart } from '../../zip';

export type Attributes = Record<string, string | undefined>;

/** Tags are named without their prefix, which some writers put on every one. */
export interface XmlReader {
  open(tag: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

const MAX_DEPTH = 100;
const SLICE_BYTES = 65_536;

export const KEPT = "The workbook's text";

const withoutPrefix = (name: string) => (name.includes(':') ? name.slice(name.indexOf(':') + 1) : name);

const keyOf = (name: string) => name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();

export const unpacksTooFar = (limitBytes: number, what = 'The workbook'): InputError =>
  new InputError(
    `${what} unpacks to over ${limitBytes / 1e6} MB, which is more than Stirbench reads. Save the table as CSV.`,
  );

/** The XML files of a workbook, each read as a stream. Their names are only ever looked up in the ZIP. */
export class XmlParts {
  private readonly parts: Map<string, ZipPart>;
  private readonly declaredBytes: number;
  private readBytes = 0;

  constructor(
    private readonly zip: FileBytes,
    private readonly onProgress: (share: number) => void,
  ) {
    const parts = zipParts(zip);
    this.parts = new Map(parts.map((part) => [keyOf(part.name), part]));
    this.declaredBytes = parts.reduce((sum, { unpackedBytes }) => sum + unpackedBytes, 0);
    if (this.declaredBytes > LIMITS.unpackedBytes) throw unpacksTooFar(LIMITS.unpackedBytes);
  }

  has(name: string): boolean {
    return this.parts.has(keyOf(name));
  }

  /** Each part can be read once. One that is kept whole has a lower limit than a sheet. */
  read(name: string, reader: XmlReader, limitBytes = LIMITS.keptBytes): void {
    const part = this.parts.get(keyOf(name));
    if (!part) throw new Error('a part of it is missing');
    if (part.unpackedBytes > limitBytes) throw unpacksTooFar(limitBytes, KEPT);
    this.parts.delete(keyOf(name));
    const parser = new SaxesParser({ position: false, xmlns: false } as const);
    const decoder = new TextDecoder();
    let [depth, bytesSinceTag] = [0, 0];
    parser.on('opentag', ({ name, attributes }) => {
      if (++depth > MAX_DEPTH) throw new Error('its XML is nested too deeply');
      bytesSinceTag = 0;
      reader.open(withoutPrefix(name), attributes);
    });
    parser.on('closetag', ({ name }) => {
      depth--;
      reader.close?.(withoutPrefix(name));
    });
    for (const event of ['text', 'cdata'] as const) parser.on(event, (text: string) => reader.text?.(text));
    parser.on('error', () => {
      throw new Error('its XML is damaged');
    });
    unpack(this.zip, part, (piece) => {
      for (let at = 0; at < piece.length; at += SLICE_BYTES) {
        const slice = piece.subarray(at, at + SLICE_BYTES);
        if (bytesSinceTag > LIMITS.lineBytes) throw new Error(`it has a text of over ${LIMITS.lineBytes / 1e6} MB`);
        bytesSinceTag += slice.length;
        parser.write(decoder.decode(slice, { stream: true }));
        this.onProgress((this.readBytes += slice.length) / this.declaredBytes);
      }
    });
    parser.close();
  }
}
