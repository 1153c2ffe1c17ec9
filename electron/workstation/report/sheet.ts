import { create, type Font } from 'fontkit';
import PDFDocument from 'pdfkit';
import { sum } from '../../../shared/math/stats';
import type { Letterhead } from '../../../shared/present/report/letterhead';
import type { Tone } from '../../../shared/present/report/report';
import { canDraw, fontFile, isRightToLeft } from './fonts';
import { languageOf, SystemFonts } from './system-fonts';

export const INK: Record<Tone, string> = {
  plain: '#16202a',
  muted: '#52606d',
  good: '#006b4e',
  warn: '#7a4b00',
  bad: '#b0261c',
};
export const RULE_COLOUR = '#d3dae1';

export interface TextStyle {
  size: number;
  bold?: boolean;
  tone?: Tone;
  align?: 'left' | 'centre' | 'right';
}

const MARGIN = 42;
const HEAD_HEIGHT = 44;

/** A number keeps its unit, and a ± its number. */
export const BETWEEN_WORDS = /(?<![\s±])\s+(?!\s|(?<=\d )(?:%|dB|MHz))/;

export const lineHeight = ({ size }: TextStyle): number => 1.35 * size;

/** A stretch of a line, and the registered font that draws it. */
type Run = [font: string, text: string];

/** Pages with a cursor that moves down them. Lengths are in points. */
export class Sheet {
  readonly document: PDFKit.PDFDocument;
  readonly left = MARGIN;
  readonly top = MARGIN + HEAD_HEIGHT;
  readonly width: number;
  readonly bottom: number;
  /** Characters that the font does not have. */
  readonly missing = new Set<string>();
  y = this.top;
  /** What is kept free at the foot of this page. */
  reserved = 0;
  private readonly systemFonts = new SystemFonts();
  private readonly unitWidths = [new Map<string, number>(), new Map<string, number>()];
  private readonly faces: Font[];

  constructor(paper: Letterhead['paper'], info: PDFKit.DocumentInfo) {
    const [regular, bold] = [fontFile('DejaVuSans'), fontFile('DejaVuSans-Bold')];
    this.faces = [regular, bold].map((file) => create(file) as Font);
    // With no font named, PDFKit would load Helvetica, which is not embedded.
    this.document = new PDFDocument({ size: paper, margin: 0, bufferPages: true, font: '', lang: 'en', info });
    this.document.registerFont('regular', regular).registerFont('bold', bold);
    this.width = this.document.page.width - 2 * MARGIN;
    this.bottom = this.document.page.height - MARGIN - 8;
  }

  newPage(): void {
    if (this.y === this.top) return;
    this.document.addPage();
    this.reserved = 0;
    this.y = this.top;
  }

  /** Turns the page unless this much is left on it, and says whether it did. */
  makeRoom(height: number): boolean {
    const isFull = this.y + height > this.bottom - this.reserved && this.y > this.top;
    if (isFull) this.newPage();
    return isFull;
  }

  widthOf(text: string, style: TextStyle): number {
    const known = this.unitWidths[style.bold ? 1 : 0]!;
    if (!known.has(text)) known.set(text, sum(this.runsOf(text, style).map((run) => this.unitWidthOf(run))));
    return style.size * known.get(text)!;
  }

  /** Breaks at spaces, and inside a word that is too long for a line. */
  wrap(text: string, width: number, style: TextStyle): string[] {
    const fits = (line: string) => this.widthOf(line, style) <= width + 0.01;
    return text.split(/\r?\n/).flatMap((paragraph) => {
      if (fits(paragraph)) return [paragraph];
      const lines = [''];
      for (const word of paragraph.trim().split(BETWEEN_WORDS)) {
        (fits(word) ? [word] : [...word]).forEach((piece, index) => {
          const last = lines.at(-1)!;
          const longer = last && index === 0 ? `${last} ${piece}` : last + piece;
          if (!last || fits(longer)) lines[lines.length - 1] = longer;
          else lines.push(piece);
        });
      }
      return lines;
    });
  }

  /** At most `count` lines, the last ending in an ellipsis if there were more. */
  clip(text: string, width: number, style: TextStyle, count = 1): string[] {
    if (this.wrap(text, width, style).length <= count) return this.wrap(text, width, style);
    const lines = this.wrap(text, width - style.size, style).slice(0, count);
    return [...lines.slice(0, -1), `${lines.at(-1)}…`];
  }

  /** `x` is the left end, the middle or the right end, as the style aligns. */
  write(lines: string | string[], x: number, y: number, style: TextStyle): void {
    const share = { left: 0, centre: 0.5, right: 1 }[style.align ?? 'left'];
    [lines].flat().forEach((line, index) => {
      if (!line) return;
      let left = share ? x - share * this.widthOf(line, style) : x;
      // Fonts differ in height, so all are set on the base line of our own.
      const base = y + index * lineHeight(style) + (style.size * this.faces[0]!.ascent) / this.faces[0]!.unitsPerEm;
      this.document.fillColor(INK[style.tone ?? 'plain']);
      this.runsOf(line, style).forEach((run, count, runs) => {
        this.document.font(run[0], style.size).text(run[1], left, base, { lineBreak: false, baseline: 'alphabetic' });
        if (count < runs.length - 1) left += style.size * this.unitWidthOf(run);
      });
    });
  }

  /** Runs on from the cursor, over as many pages as it takes. */
  flow(text: string, style: TextStyle): void {
    for (const line of this.wrap(text, this.width, style)) {
      this.makeRoom(lineHeight(style));
      this.write(line, this.left, this.y, style);
      this.y += lineHeight(style);
    }
  }

  rule(y: number, left = this.left, width = this.width, colour = RULE_COLOUR): void {
    this.document
      .moveTo(left, y)
      .lineTo(left + width, y)
      .lineWidth(0.4)
      .stroke(colour);
  }

  private unitWidthOf([font, text]: Run): number {
    return this.document.font(font, 1).widthOfString(text);
  }

  private runsOf(text: string, { bold }: TextStyle): Run[] {
    const own = bold ? 'bold' : 'regular';
    if (!/[^ -~]/.test(text)) return [[own, text]];
    const language = languageOf(text);
    const drawn = (character: string): Run => {
      if (canDraw(this.faces[bold ? 1 : 0]!, character)) return [own, character];
      const font = isRightToLeft(character) ? null : this.systemFonts.having(character, language);
      if (!font) {
        this.missing.add(character);
        return [own, '\ufffd'];
      }
      this.document.registerFont(font.face.postscriptName, font.bytes, font.family);
      return [font.face.postscriptName, character];
    };
    const runs: Run[] = [];
    for (const character of text.normalize('NFC').replace(/\p{Cc}/gu, ' ')) {
      const [run, last] = [drawn(character), runs.at(-1)];
      if (last?.[0] === run[0]) last[1] += run[1];
      else runs.push(run);
    }
    return runs;
  }
}
