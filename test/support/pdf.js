import { execFileSync } from 'node:child_process';

export const poppler = (tool, ...args) => execFileSync(tool, args, { encoding: 'utf8', maxBuffer: 1e8 });

/** The text of each page, with plain minus signs and single spaces. */
export const pagesOf = (path) =>
  poppler('pdftotext', '-layout', path, '-').replaceAll('−', '-').replace(/ +/g, ' ').split('\f').slice(0, -1);

/** The words that lie off the printable page or on another word. */
export function misplacedWords(path) {
  return poppler('pdftotext', '-bbox', path, '-')
    .split('<page ')
    .slice(1)
    .flatMap((page, index) => {
      const [width, height] = page.match(/[\d.]+/g).map(Number);
      const words = [...page.matchAll(/xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)</g)].map((match) => {
        const [left, top, right, bottom] = match.slice(1, 5).map(Number);
        return { left, top, right, bottom, text: match[5] };
      });
      const overlap = (a, b) =>
        Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5 &&
        Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1.5;
      const isOff = ({ left, top, right, bottom }) => Math.min(left, top, width - right, height - bottom) < 20;
      return words
        .filter((word) => isOff(word) || words.some((other) => other !== word && overlap(word, other)))
        .map(({ text }) => `page ${index + 1}: ${text}`);
    });
}
