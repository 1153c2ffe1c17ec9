import iconv from 'iconv-lite';

const withCommas = (text) => text.replace(/(\d)\.(\d)/g, '$1,$2');
const quoted = (text) => text.replace(/^[^#\n].*$/gm, (line) => `"${line.replaceAll(',', '","')}"`);
const reversed = (text) => text.replace(/^[^#\n].*$/gm, (line) => line.split(',').reverse().join());

/** A comma-separated file as other programs and countries save it. */
export const RESPELLINGS = {
  'as it is': (text) => Buffer.from(text),
  'with semicolons and decimal commas in Windows-1252': (text) =>
    iconv.encode(withCommas(text.replaceAll(',', ';')).replace(/(?<!\w)-(?=\d)/g, '–'), 'windows-1252'),
  'with tabs and CRLF in UTF-16': (text) => iconv.encode(text.replaceAll(',', '\t').replaceAll('\n', '\r\n'), 'utf-16'),
  'quoted, with decimal commas and a byte-order mark': (text) => Buffer.from(`\ufeff${withCommas(quoted(text))}`),
  'with bars and spaces': (text) => Buffer.from(text.replaceAll(',', ' | ')),
  'with its columns reversed': (text) => Buffer.from(reversed(text)),
};
