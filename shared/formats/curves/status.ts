import { minBy } from '../../math/stats';
import { Question } from '../question';
import { isInvalidMarker } from '../table/cell';
import { word, wordsOf } from '../table/header-words';
import { cellAt, type Table } from '../table/table';

const BAD =
  'invalid|error|err|fault|time ?out|timed out|over ?driven|under ?driven|overload\\w*|overflow|drop|dropped|lost|disconnected|detached|abort\\w*|unreliable|bad|idle|searching|discard\\w*|exclude\\w*|rlf|unlocked|(no|not|out of) (call|sync|lock|locked|service|signal|link|connection|connected|attached|valid|ok)|fail\\w* (sync|link|call)|(sync|link|call) (fail\\w*|down|loss)';
const GOOD =
  'ok|okay|good|valid|done|complete\\w*|connected|conn|cest|attached|in sync|locked|rdy|ready|normal|none|no (errors?|fault)';

/** Headers whose 0 is good, as a tester's reliability indicator and any error code are. */
const CODE_HEADER =
  'reliability|integrity|mstat|exclude|excluded|discard|discarded|skip|reject|rejected|(error|err|fault) (code|flag|status)|invalid|flags?|flagged|overload\\w*|overflow|dropped';

/** With more than two values, these are counts. */
const MAY_BE_COUNT = /^(errors?|dropped|invalid|overflow)( count)?$/;

const YES_HEADER = 'valid|validity|reliable|connected|attached|in sync|synced|locked|gültig|gueltig|valide|válido';
const STATUS_HEADER = `status|stat|quality|^ok|^errors?$|${CODE_HEADER}|${YES_HEADER}`;

const MOST_CODES = 100;

const isBad = (text: string) => word(BAD).test(wordsOf(text)) && !word('no (errors?|fault)').test(wordsOf(text));

/** By its header; or under any header, by a word such as "dropped" in some of its cells. */
export function isStatusColumn(words: string, cells: readonly string[]): boolean {
  const texts = [...new Set(cells)];
  if (texts.length > MOST_CODES || texts.some((text) => /^[+-]?\d+[.,]\d*[1-9]/.test(text))) return false;
  if (MAY_BE_COUNT.test(words) && (texts.length > 2 || words === 'errors') && texts.every((text) => /^\d*$/.test(text)))
    return false;
  if (word(STATUS_HEADER).test(words) || word('(call|link|rrc|connection) state').test(words)) return true;
  return texts.length > 1 && texts.some(isBad) && !word('name|device|model|mode|curve').test(words);
}

interface StatusColumn {
  index: number;
  name: string;
  words: string;
  isStated: boolean;
}

interface Code {
  text: string;
  count: number;
  /** Of the readings on its rows. */
  lowest: number;
  highest: number;
}

function codesOf(table: Table, { index }: StatusColumn, readings: Float64Array | null): Code[] {
  const codes = new Map<string, Code>();
  for (let row = 0; row < table.lines.length; row++) {
    const text = cellAt(table, row, index);
    let code = codes.get(text);
    if (!code && codes.size > MOST_CODES) continue;
    if (!code) codes.set(text, (code = { text, count: 0, lowest: Infinity, highest: -Infinity }));
    const reading = readings?.[row] ?? NaN;
    code.count++;
    if (reading < code.lowest) code.lowest = reading;
    if (reading > code.highest) code.highest = reading;
  }
  return [...codes.values()];
}

/** What the words alone say. Null where they say nothing. */
function flagsRow(text: string, words: string, hasZero: boolean): boolean | null {
  const isYes = /^(1([.,]0+)?|y|yes|true|x|on|ja|wahr|oui|vrai|s[ií])$/i.test(text);
  const isNo = /^(\+?0+([.,]0+)?|n|no|false|off|nein|falsch|non|faux)$/i.test(text);
  if (text === '' || text === '-' || /^pass(ed)?$/i.test(text)) return false;
  if (isBad(text) || isInvalidMarker(text)) return !/^none$/i.test(text);
  if (word(GOOD).test(wordsOf(text))) return false;
  if (word(YES_HEADER).test(words) && (isYes || isNo)) return isNo;
  if (word(CODE_HEADER).test(words) && (isNo || (hasZero && (isYes || /^[+-]?\d/.test(text))))) return !isNo;
  return null;
}

/**
 * The cells that mark a row as no reading. A verdict is not such a mark: it parts the high readings from the low ones,
 * and both are the curve.
 */
export function flagsOf(table: Table, column: StatusColumn, readings: Float64Array | null): Set<string> {
  const codes = codesOf(table, column, readings);
  const hasZero = codes.some(({ text }) => /^(\+?0*([.,]0+)?|n|no|false|off)$/i.test(text));
  const said = new Map(codes.map((code) => [code, flagsRow(code.text, column.words, hasZero)]));
  const sound = codes.filter((code) => said.get(code) === false);
  const isStatus = column.isStated || word(`${STATUS_HEADER}|state`).test(column.words);
  const open = isStatus ? codes.filter((code) => said.get(code) === null) : [];
  const top = Math.max(...codes.map(({ highest }) => highest));
  if (sound.length === 0 && open.length > 0)
    sound.push(minBy(open, ({ count, highest }) => -count - (highest >= 0.9 * top ? 1e9 : 0)));
  const [floor, ceiling] = [
    Math.min(...sound.map(({ lowest }) => lowest)),
    Math.max(...sound.map(({ highest }) => highest)),
  ];
  const hasPass = !column.isStated && codes.some(({ text }) => /^pass(ed)?$/i.test(text));
  const isVerdict = ({ text, lowest, highest }: Code) =>
    (hasPass && /^(fail(ed)?|marginal)$/i.test(text)) ||
    (readings !== null && sound.length > 0 && ((highest <= floor && highest > 0.02 * top) || lowest >= ceiling));
  const mayBeVerdict = ({ text }: Code) => /^(bad|error)$/i.test(text) || /^flag(s|ged)?$/.test(column.words);
  const flags = codes.filter((code) => said.get(code) && !(mayBeVerdict(code) && isVerdict(code)));
  const odd = open.filter((code) => !sound.includes(code) && !isVerdict(code));
  const unknown = odd.find(({ text }) => !/^[+-]?\d+([.,]0+)?$|^(fail(ed)?|ng|nok)$/i.test(text));
  if (unknown && !column.isStated)
    throw whatIsMeant(column, unknown.text, `where others have "${sound[0]!.text.slice(0, 40)}"`);
  return new Set([...flags, ...odd].map(({ text }) => text));
}

export function whatIsMeant({ index, name }: StatusColumn, text: string, evidence: string): Question {
  const choice = (label: string, role: 'status' | 'ignore') => ({ label, answer: { columns: { [index + 1]: role } } });
  return new Question(
    `Column ${name} says "${text.slice(0, 40)}" on some rows, ${evidence}. Say whether to leave such rows out (--column ${index + 1}=status) or keep them (--column ${index + 1}=ignore).`,
    [choice('Keep them', 'ignore'), choice('Leave them out', 'status')],
  );
}
