import { InputError } from '../../base/errors';
import { MAX_FILE_BYTES } from '../../base/file-limit';

/** Past any of these a table is refused, as soon as that shows. */
export const LIMITS = {
  lines: 10_000_000,
  lineBytes: 1_000_000,
  columns: 5_000,
  tables: 10_000,
  /** Thresholds or power samples, which are kept one by one. */
  samples: 1_048_576,
  /** A million rows of a few numbers come to some hundreds of MB of XML, which is not kept. */
  unpackedBytes: 500_000_000,
  /** What is kept of a workbook: the text of its cells, or its table of texts or of styles. */
  keptBytes: MAX_FILE_BYTES,
};

export const limitText = (count: number): string => count.toLocaleString('en-US');

export function refuseTooManySamples(rows: number): void {
  if (rows > LIMITS.samples)
    throw new InputError(
      `The list has more than ${limitText(LIMITS.samples)} rows, which is more than Stirbench reads.`,
    );
}
