import { blocksOf, type Counts } from '../../shared/lte/batch';
import { Refused, type StreamCounts } from '../roles';
import type { OptionalQueries } from '../roles/optional-queries';
import type { Session } from '../transport/session';
import { checkReliability } from './reliability';

const RESULT = 'FETCh:LTE:SIGN:EBLer:PCC';

/** Field by field, since an unused one such as the CQI may be invalid in a good result. */
export async function fetchCounts(
  session: Session,
  extras: OptionalQueries,
  subframes: number,
  streams: number,
): Promise<StreamCounts> {
  const query = `${RESULT}:ABSolute?`;
  const reply = await session.query(query);
  const fields = reply.split(',');
  const count = (field: number) => session.countIn(fields[field] ?? '', query);
  checkReliability(count(0), session.label);
  const counts = { ack: count(1), nack: count(2), dtx: count(7) };
  const blocks = blocksOf(counts);
  if (fields.length < 10 || blocks === 0 || blocks > 2 * subframes)
    throw session.badReply(reply, query, 'a whole result');
  if (streams === 1) return counts;
  // The subframes scheduled are those of one stream.
  if (blocks <= subframes && blocks < 1.5 * count(8))
    throw new Refused(`${session.label} is sending one stream, not two: ${blocks} blocks in ${count(8)} subframes.`);
  const [first, second] = [await fetchStream(extras, 1), await fetchStream(extras, 2)];
  return first && second && first.ack + second.ack === counts.ack ? { ...counts, streams: [first, second] } : counts;
}

/** Null where the tester does not vouch for it. The sum stands without it. */
async function fetchStream(extras: OptionalQueries, stream: number): Promise<Counts | null> {
  const reply = (await extras.ask(`${RESULT}:STReam${stream}:ABSolute?`)) ?? '';
  const fields = reply.split(',').map((field) => (field.trim() ? Number(field) : NaN));
  const [reliability, ack = NaN, nack = NaN, , , dtx = NaN] = fields;
  const areCounts = [ack, nack, dtx].every((each) => Number.isSafeInteger(each) && each >= 0);
  return reliability === 0 && areCounts && ack + nack + dtx > 0 ? { ack, nack, dtx } : null;
}
