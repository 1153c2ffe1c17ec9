// Apart from the readers, whose decoder the page cannot load.

const ENDINGS = /\.(s\d+p|ts|csv|tsv|txt|dat|prn|cti|citi|cit|d[1-9]|zip)$/i;
const NOT_DATA = /^([.~]|(read[ _-]?me|licen[cs]e|notes?)\b)/i;

/** Whether a file in a folder or a ZIP may hold sweeps. Hidden files, readme files and macOS's copies do not. */
export function isSweepFileName(path: string): boolean {
  const parts = path.split(/[\\/]/);
  return ENDINGS.test(path) && !parts.includes('__MACOSX') && !NOT_DATA.test(parts.at(-1)!.replaceAll('_', ' '));
}

/** In the name of a file or a column. */
export const MEAN = /(?<![a-z])(mean|avg|average|mittelwert)(?![a-z])/i;
