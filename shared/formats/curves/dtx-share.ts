import { Question } from '../question';
import { word } from '../table/header-words';
import { columnChoice, columnFlag, type Column } from './columns';
import { NO_ANSWER, SHARE } from './header-meaning';
import { scaled } from './roles';

/** Of the blocks: more than rounding, or a stray one. */
const NOTABLE_SHARE = 0.01;

const isPercent = ({ words, values }: Column) => word('%|percent|pct').test(words) || values.some((value) => value > 1);

const sharesOf = (column: Column) => (isPercent(column) ? column.values.map((value) => value / 100) : column.values);

/**
 * A block with no answer is lost too. A share of NACKs takes the share of DTX as its `addend`, and an error rate that
 * lies under the share of DTX cannot have counted it.
 */
export function dtxBeside(columns: readonly Column[], chosen: Column[]): { question?: Question; warnings: string[] } {
  const [own] = chosen as [Column];
  const isErrorRate = own.role.startsWith('bler');
  const isOfNacks = /nac?k/.test(own.words) && !word(NO_ANSWER).test(own.words);
  const all = columns.filter(({ role, words }) =>
    role === 'dtx' ? isOfNacks && isErrorRate : role === 'ignore' && word(NO_ANSWER).test(words),
  );
  const dtx = all.find((each) => sharesOf(each).some((share) => share > NOTABLE_SHARE));
  if (!dtx) return { warnings: [] };
  const isPassedOver = dtx.isStated && dtx.role === 'ignore';
  const isOneRate = isErrorRate && chosen.length === 1;
  const exceeds = (mostOf: (success: number) => number) =>
    sharesOf(dtx).some((share, row) => share > mostOf(scaled(own.role, own.values[row]!)) + NOTABLE_SHARE);
  const areAlike =
    isOneRate && all.length === 1 && word(SHARE).test(dtx.words) && isPercent(dtx) === (own.role === 'bler-percent');
  if (isOfNacks && !word('acks?|bler').test(own.words) && areAlike && !isPassedOver && !exceeds((success) => success)) {
    own.addend = Object.assign(dtx, { role: 'dtx' as const, reason: 'its share is lost too' });
    return { warnings: [] };
  }
  const isLeftOut = isOfNacks || (isOneRate && exceeds((success) => 1 - success));
  const warning = `The error rate is taken to count the DTX of column ${dtx.name}. If it does not, the levels read too low.`;
  return {
    question: isLeftOut && !isPassedOver ? areTheyLost(own, dtx) : undefined,
    warnings: isErrorRate ? [warning] : [],
  };
}

const areTheyLost = (own: Column, dtx: Column) =>
  new Question(
    `Column ${own.name} leaves out the DTX of column ${dtx.name}. Add a column with their sum, headed BLER, or say that these are no lost blocks (${columnFlag(dtx, 'ignore')}).`,
    [columnChoice('These are no lost blocks', [dtx], 'ignore')],
  );
