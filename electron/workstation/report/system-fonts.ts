import { create, type Font } from 'fontkit';
import { readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, join } from 'node:path';

export interface SystemFont {
  bytes: Buffer;
  face: Font;
  /** Which face, where the file is a collection. */
  family: string | undefined;
}

/** The three draw many of the same characters differently. */
export type Language = 'SC' | 'JP' | 'KR';

/** The files of Linux, Windows and macOS, by the language that each is made for. */
const FILES: [RegExp, Language | 'any'][] = [
  [/^(NotoSansCJK|SourceHanSans)(-Regular)?\.ttc$/i, 'any'],
  [/^(NotoSans(CJK)?[st]c-Regular|msyh|msjh|simsun|simhei|Hiragino Sans GB|STHeiti Light|Songti)\./i, 'SC'],
  [/^(NotoSans(CJK)?jp-Regular|YuGothR|meiryo|msgothic|ヒラギノ角ゴシック W3|ipaexg|ipag|VL-Gothic-Regular)\./i, 'JP'],
  [/^(NotoSans(CJK)?kr-Regular|malgun|gulim|AppleSDGothicNeo|NanumGothic|UnDotum)\./i, 'KR'],
  [/^(wqy-microhei|wqy-zenhei|DroidSansFallback(Full)?|Arial Unicode|arialuni)\./i, 'SC'],
];

export function fontFolders(platform = process.platform, env = process.env): string[] {
  if (env.STIRBENCH_FONT_FOLDERS) return env.STIRBENCH_FONT_FOLDERS.split(delimiter);
  const home = homedir();
  if (platform === 'win32')
    return [
      join(env.WINDIR ?? 'C:\\Windows', 'Fonts'),
      join(env.LOCALAPPDATA ?? join(home, 'AppData', 'Local'), 'Microsoft', 'Windows', 'Fonts'),
    ];
  if (platform === 'darwin') return ['/System/Library/Fonts', '/Library/Fonts', join(home, 'Library', 'Fonts')];
  return ['/usr/share/fonts', '/usr/local/share/fonts', join(home, '.local', 'share', 'fonts'), join(home, '.fonts')];
}

function filesUnder(folder: string, depth = 4): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      return /\.(tt[cf]|otf)$/i.test(entry.name)
        ? [path]
        : depth > 0 && !entry.isFile()
          ? filesUnder(path, depth - 1)
          : [];
    });
  } catch {
    return [];
  }
}

/** Null for a file that is damaged, or whose outlines a PDF cannot hold. */
function open(path: string, language: Language): SystemFont | null {
  try {
    const bytes = readFileSync(path);
    const file = create(bytes);
    const faces = 'fonts' in file ? file.fonts : [file];
    const face =
      faces.find(({ postscriptName }) => postscriptName.includes(`CJK${language.toLowerCase()}`)) ?? faces[0]!;
    const { tables } = (face as unknown as { directory: { tables: object } }).directory;
    if (!('glyf' in tables || 'CFF ' in tables) || face.characterSet.length === 0) return null;
    return { bytes, face, family: 'fonts' in file ? face.postscriptName : undefined };
  } catch {
    return null;
  }
}

export const languageOf = (text: string): Language =>
  /[\p{Script=Hiragana}\p{Script=Katakana}]/u.test(text) ? 'JP' : /\p{Script=Hangul}/u.test(text) ? 'KR' : 'SC';

/** The system's Chinese, Japanese and Korean fonts. Nothing is looked for or read until a character needs it. */
export class SystemFonts {
  private files?: { path: string; madeFor: Language | 'any' }[];
  private readonly opened = new Map<string, SystemFont | null>();

  constructor(private readonly folders = fontFolders()) {}

  having(character: string, language: Language): SystemFont | null {
    this.files ??= this.find();
    const suits = ({ madeFor }: { madeFor: string }) => Number(madeFor === language || madeFor === 'any');
    for (const { path, madeFor } of [...this.files].sort((a, b) => suits(b) - suits(a))) {
      const key = madeFor === 'any' ? `${language} ${path}` : path;
      if (!this.opened.has(key)) this.opened.set(key, open(path, language));
      const font = this.opened.get(key);
      if (font?.face.hasGlyphForCodePoint(character.codePointAt(0)!)) return font;
    }
    return null;
  }

  private find() {
    const paths = this.folders.flatMap((folder) => filesUnder(folder)).sort();
    // macOS gives its file names decomposed.
    return FILES.flatMap(([name, madeFor]) =>
      paths.filter((path) => name.test(basename(path).normalize('NFC'))).map((path) => ({ path, madeFor })),
    );
  }
}
