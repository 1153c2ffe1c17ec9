import { word } from '../table/header-words';
import type { ColumnRole } from '../column-roles';
import { isOpen, type Column } from './columns';

// Words that say too little by themselves, but not over counts, and beside each other.
const BLOCKS_SENT =
  /^((n|no|num|number)( of)? )?(n|total|sent|sched|scheduled|transmitted|samples|ttis?|blocks|tbs|sf|packets)( count)?$/;
const BAD_BLOCKS = 'nok|ko|ng|not ok|fail\\w*|err|errors?|errored|bad|fehler\\w*';
const GOOD_BLOCKS = 'ok|pass|passed|good|correct|decoded|gut';

/** A flag or a code stays under this. */
const FEWEST_BLOCKS = 20;

function holdsCounts(column: Column): boolean {
  const { role, isStated, words, values } = column;
  return (
    (isOpen(column) || (role === 'status' && !isStated)) &&
    !word('%|percent|pct|rate|code|ber|bits?').test(words) &&
    values.some((value) => value >= FEWEST_BLOCKS) &&
    new Set(values).size > 3 &&
    values.every((value) => Number.isNaN(value) || (Number.isInteger(value) && value >= 0))
  );
}

/** Finds the counts of blocks whose headers do not say ACK, NACK, DTX or subframes. */
export function nameCounts(columns: Column[]): void {
  const find = (wanted: ColumnRole) => columns.find(({ role, aside }) => role === wanted && !aside);
  nameGoodAndBad(columns, find);
  const [ack, nack] = [find('ack'), find('nack')];
  if (!ack) return nameWholeOfLost(columns, nack, find('dtx'));
  for (const column of columns.filter(isOpen)) {
    const { words, values, isConstant } = column;
    const totals = new Set(
      values.map((count, row) => count + ack.values[row]! + (nack?.values[row] ?? NaN)).filter(Number.isFinite),
    );
    if (BLOCKS_SENT.test(words) && ack.values.every((count, row) => !(count > values[row]!))) column.role = 'subframes';
    else if (!isConstant && totals.size === 1 && values.length > 3 && !find('dtx'))
      Object.assign(column, { role: 'dtx', reason: 'with ACK and NACK it adds up to the same on every row' });
  }
}

/** NACK and DTX are all that was lost, so they need only the number of blocks beside them. */
function nameWholeOfLost(columns: Column[], nack?: Column, dtx?: Column): void {
  if (!nack || !dtx) return;
  const holdsThem = ({ values }: Column) => !values.some((sent, row) => sent < nack.values[row]! + dtx.values[row]!);
  const sent = columns.filter((each) => isOpen(each) && each.isConstant && BLOCKS_SENT.test(each.words));
  if (sent.length === 1 && holdsThem(sent[0]!)) sent[0]!.role = 'subframes';
}

/** Errors alone would count a block with no answer as good, so their counterpart is looked for by its numbers too. */
function nameGoodAndBad(columns: Column[], find: (role: ColumnRole) => Column | undefined): void {
  const open = columns.filter(holdsCounts);
  const only = (found: Column[]) => (found.length === 1 ? found[0] : undefined);
  const isBad = ({ words }: Column) => word(BAD_BLOCKS).test(words);
  const bad = find('nack') ?? only(open.filter(isBad));
  const sent = find('subframes') ?? columns.find((each) => isOpen(each) && BLOCKS_SENT.test(each.words));
  const fillsWhole = ({ values, isConstant }: Column) =>
    !isConstant &&
    values.every((count, row) => !(count + bad!.values[row]! > sent!.values[row]!)) &&
    values.some((count, row) => count >= 0.97 * sent!.values[row]!) &&
    values.some((count, row) => count < 0.5 * sent!.values[row]! && bad!.values[row]! > 0);
  const rest = open.filter((each) => !isBad(each));
  const good =
    find('ack') ??
    only(rest.filter(({ words }) => word(GOOD_BLOCKS).test(words))) ??
    (bad && sent ? only(rest.filter(fillsWhole)) : undefined);
  if (!good || !(bad ?? sent)) return;
  if (good.role !== 'ack') Object.assign(good, { role: 'ack', reason: 'it counts the good blocks' });
  if (bad && bad.role !== 'nack') Object.assign(bad, { role: 'nack', reason: 'it counts the bad blocks' });
}
