import { messageOf } from './errors';

/** What is wrong with one key of a plan, a bench or the like. The path is empty where no one key is at fault. */
export interface FieldFault {
  path: string;
  message: string;
}

const OPENING = /^The [^.]+ is not valid\. /;
const PATH = String.raw`[a-zA-Z]\w*(?:\.\w+|\[\d+\])*`;

/** The message of a refusal, which names each key. */
export function refusalText(what: string, faults: readonly FieldFault[]): string {
  // Those with no key come first, where they cannot be read as the end of another.
  const causes = [...faults]
    .sort((a, b) => Number(a.path !== '') - Number(b.path !== ''))
    .map(({ path, message }) => (path ? `${path}: ${message}` : message));
  return `The ${what} is not valid. ${causes.join('; ').replace(/\.$/, '')}.`;
}

/** The reverse of `refusalText`, since only an error's message crosses to the page. Any other message has no path. */
export function faultsIn(message: string | null | undefined): FieldFault[] {
  if (!message) return [];
  if (!OPENING.test(message)) return [{ path: '', message }];
  return message
    .replace(OPENING, '')
    .replace(/\.$/, '')
    .split(new RegExp(`; (?=${PATH}: )`))
    .map((cause) => {
      const [, path = '', words = cause] = new RegExp(`^(${PATH}): (.*)$`, 's').exec(cause) ?? [];
      return { path, message: words };
    });
}

/** The faults for which a check throws, or none. */
export function faultsOf(check: () => unknown): FieldFault[] {
  try {
    check();
    return [];
  } catch (error) {
    return faultsIn(messageOf(error));
  }
}

export const isWithin = (path: string, outer: string): boolean =>
  path === outer || path.startsWith(`${outer}.`) || path.startsWith(`${outer}[`);

/** A fault as it stands at a field with this label. A field in per cent holds a ratio, so its range is scaled. */
export function faultAtLabel(label: string, message: string, isPercent = false): string {
  const [, name = label, unit = ''] = /^(.+), (?:± )?(\S+)$/.exec(label) ?? [];
  const range = /\bis from -?[\d.]+ to -?[\d.]+$|^must be (at most|at least|above|below) -?[\d.]+$/.exec(message)?.[0];
  if (!range) return `${name}${/^(is|must|takes) /.test(message) ? '' : ':'} ${message}`;
  const shown = (text: string) => String(Number((Number(text) * (isPercent ? 100 : 1)).toPrecision(12)));
  return `${name} ${range.replace(/-?[\d.]+/g, shown).replaceAll('-', '−')} ${unit}`.trim();
}
