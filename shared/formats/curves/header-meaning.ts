import type { ColumnRole } from '../column-roles';
import { word, wordsOf } from '../table/header-words';
import { bitRateRole, densityRole, LEVEL_ROLES, READING_ROLES } from './roles';

/** What a header and its unit say of a column of numbers. */
export interface Meaning {
  role: ColumnRole;
  /** Where a level is. `downlink` is named as a tester names its setting, but may already allow for the path. */
  place: 'device' | 'tester' | 'downlink' | 'unsaid';
  /** Why it is not the curve's, whatever it looks like. */
  aside?: string;
  /** The same, but only where another column can take its place. */
  doubt?: string;
}

export const IS_UPLINK = "it is the uplink's";
export const IS_REPORT = "it is the device's own report";
const IS_LIMIT = 'it is a limit or an expected value';

export const THROUGHPUT = 'throughput|tput|thput|thr|tp|goodput|rate|bitrate|brate|datarate';
export const SHARE = '%|percent|pct|rate|ratio|share|fraction';
export const NO_ANSWER = 'dtx|no (response|answer|feedback)|unanswered';

const UPLINK =
  'ul|up ?link|pusch|pucch|prach|srs|upload|upstream|trp|(ue|dut|device|phone|modem|ms) (tx|transmit\\w*|output)';
const STATISTIC = 'std|stdev|stddev|sd|sigma|deviation|variance|uncertainty|ci|max|maximum|min|minimum|peak|model|tis';
const NOT_A_LOSS = 'return|packets?|frames?|blocks?|selectivity|mismatch|%|dbm|linear|lin|count';
const AT_TESTER =
  'tester|output|olvl|tx|transmit|transmitted|bs|bse|base station|e ?node ?b|enb|generator|sig ?gen|source|cell|cmw|call ?box|emulator|(sender?|ausgangs|generator)(pegel|leistung)';
const RECEIVED = 'received?|rx';
const AT_DEVICE = `${RECEIVED}|at (the )?(dut|ue|device)|corrected|calibrated|compensated|incident|isotropic|available|incl|including`;

/** Whatever else it says, such a header may be of a level ahead of the path. */
const MAY_BE_AHEAD = 'not|before|without|excl|input|sensitivity|threshold';

type Has = (pattern: string) => boolean;

function lossRole(has: Has): ColumnRole | null {
  if (has(NOT_A_LOSS)) return null;
  if (has('path loss|(cable|chamber|insertion|system|total|line) loss')) return 'path-loss';
  if (has('att[eé]nu[^ ]*|^att$|attn|atten')) return 'attenuation';
  if (!has('db')) return null;
  if (has('att|pad')) return 'attenuation';
  return has('loss|pl|il|transfer|s21|gref|(path|chamber) gain') ? 'path-loss' : null;
}

function levelRole(has: Has, text: string): ColumnRole | null {
  const isNamed = has('power|level|pwr|lvl|olvl|threshold|sensitivity|rsrp|rssi|signal strength|[^ ]*pegel');
  const isOther = has('db|m ?w|w|%|dbw|db[uμ] ?v|throughput|tput|pod|bler|battery') || bitRateRole(text) !== null;
  if (!has('dbm|epre|rstp|15 ?k ?hz') && (!isNamed || isOther)) return null;
  return densityRole(text) ?? (has(AT_TESTER) && !has(RECEIVED) ? 'tester' : 'power');
}

function readingRole(has: Has, text: string, inPercent: boolean): ColumnRole | null {
  const isShare = has(SHARE);
  const [share, errorShare] = inPercent ? (['percent', 'bler-percent'] as const) : (['pod', 'bler'] as const);
  if (has('nac?ks?')) return isShare ? errorShare : 'nack';
  if (has(NO_ANSWER)) return isShare ? 'ignore' : 'dtx';
  if (has('acks?|acked')) return isShare ? share : 'ack';
  if (
    has(
      'subframes|sub frames|bler transmit|(blocks|tbs) (sent|total|transmitted|scheduled)|(sent|total|transmitted|scheduled) (blocks|tbs)',
    )
  )
    return 'subframes';
  if (has('(bler|errors?) (count|cnt)|block errors|crc (errors|fail\\w*)') && !isShare) return 'nack';
  if (has('ber|bit error|evm|humidity|battery|re ?tx|retransmi\\w*')) return 'ignore';
  if (has('bler|block error|err(or)? (rate|ratio)|fer|^per$|(per|errors?|throughput loss) %')) return errorShare;
  const bitRate = bitRateRole(text);
  if (bitRate && !has('% (of )?all')) return bitRate;
  if (has('pod|probability|relative|rel|normali[sz]ed|success')) return share;
  if (has(THROUGHPUT)) return has('%|percent|pct') ? 'percent' : 'throughput';
  return null;
}

function objectionTo(role: ColumnRole, has: Has, isConstant: boolean): Pick<Meaning, 'aside' | 'doubt'> {
  if (has(UPLINK)) return { aside: IS_UPLINK };
  if (has('limit|spec|specification|requirement|required|criterion|criteria')) return { aside: IS_LIMIT };
  if (has(STATISTIC)) return { aside: isConstant ? IS_LIMIT : 'it is derived from the readings' };
  if (role === 'path-loss' && has('ue|modem|reported')) return { aside: IS_REPORT };
  if (LEVEL_ROLES.includes(role)) {
    if (has('rsrp|rssi|rscp')) return { aside: IS_REPORT };
    if (has('noise|awgn|ocng|interfer\\w*|blocker|neighbou?r')) return { aside: 'it is not the wanted signal' };
    const isReport = 'report|reported|signal strength|rx ?lev|(ue|dut|device|modem|phone) (measured|signal)';
    return has(isReport) ? { doubt: IS_REPORT } : {};
  }
  if (has('pdcch|pcfich|phich|pbch')) return { doubt: "it is a control channel's" };
  if (role !== 'nack' && has('nac?ks?')) return { doubt: 'it leaves out the blocks that got no answer' };
  const isExpected =
    'target|threshold|expected|theoretical|theory|nominal|ideal|fit|fitted|scheduled|configured|offered';
  return READING_ROLES.includes(role) && has(isExpected) ? { doubt: IS_LIMIT } : {};
}

/** `text` is the header with any unit that the cells name. `mayBePercent` is whether a value lies between 1 and 100. */
export function meaningOf(text: string, mayBePercent: boolean, isConstant: boolean): Meaning {
  const words = wordsOf(text).replace(/(of|to|%) (the )?(max|peak)\w*/, '$1 all');
  const has: Has = (pattern) => word(pattern).test(words);
  const role =
    lossRole(has) ??
    levelRole(has, text) ??
    (has('position|pos|stirrer') && !has('bler|acks?|throughput|tput|speed|rpm') ? 'position' : null) ??
    readingRole(has, text, has('%|percent|pct') || mayBePercent) ??
    (words === '%' ? 'percent' : 'ignore');
  const isLevelOfOtherUnit = role === 'ignore' && has('dbm|dbw|db[uμ] ?v');
  const objection = role !== 'ignore' || has(UPLINK) ? objectionTo(role, has, isConstant) : {};
  const unknown = isLevelOfOtherUnit && { aside: 'its unit is not one that Stirbench turns into total power in dBm' };
  return { role, place: placeOf(role, has), ...unknown, ...objection };
}

function placeOf(role: ColumnRole, has: Has): Meaning['place'] {
  if (has(AT_TESTER)) return has(RECEIVED) ? 'downlink' : 'tester';
  if (has(AT_DEVICE) && !has(MAY_BE_AHEAD)) return 'device';
  if (role !== 'power') return 'tester';
  return has('dl|down ?link|set|not|before|without|excl|input') ? 'downlink' : 'unsaid';
}
