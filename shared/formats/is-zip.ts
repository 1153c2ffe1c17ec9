import type { FileBytes } from './table/text-blocks';

/** Apart from the reader of ZIPs, which takes a moment to load. */
export const isZip = (bytes: FileBytes): boolean => /^80,75,(3,4|5,6)$/.test(bytes.subarray(0, 4).join());
