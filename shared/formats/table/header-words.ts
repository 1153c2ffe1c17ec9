import { inEnglish } from './other-languages';

const patterns = new Map<string, RegExp>();

/** Matches any of these as a whole word of `wordsOf`. */
export function word(pattern: string): RegExp {
  if (!patterns.has(pattern)) patterns.set(pattern, new RegExp(`(^| )(${pattern})( |$)`));
  return patterns.get(pattern)!;
}

/** Scripts write these with nothing between them, as in DLBLER. A word comes before any that it begins with. */
const GLUED =
  'downlink|uplink|dl|ul|pdsch|pusch|pucch|mac|phy|rlc|pdcp|tcp|udp|ue|dut|tx|rx|rsrp|rssi|rs|epre|cell|path|cable|loss|bler|throughput|thput|tput|power|pwr|level|lvl|nacks|nack|acks|ack|dtx|count|cnt|avg|max|min|rate|errors|error|blocks|block|dbm|db|mbps|kbps|limit|target|ext|attenuation|atten|att|pct|percent|rel|transmit|signal|strength|call|status|stat|code';
const GLUED_PART = new RegExp(GLUED, 'g');

function unglued(token: string): string {
  const parts = token.match(GLUED_PART) ?? [];
  return parts.join('') === token ? parts.join(' ') : token;
}

const MOST_REMEMBERED = 1000;

/** For what is asked of every cell of a column, in which the same few texts come again and again. */
export function remembered<Value>(valueOf: (text: string) => Value): (text: string) => Value {
  const values = new Map<string, Value>();
  return (text) => {
    if (values.size > MOST_REMEMBERED) values.clear();
    if (!values.has(text)) values.set(text, valueOf(text));
    return values.get(text)!;
  };
}

/** Lower-case English words, so that `levelDbm`, `level_dBm`, `LEVELDBM` and `Level (dBm)` read alike. */
export const wordsOf = (header: string): string =>
  inEnglish(
    header
      .replace(/dBm/g, ' dbm ')
      .replace(/dB/g, ' db ')
      .replace(/PoD/g, ' pod ')
      .replace(
        /(?<![A-Za-z])([kKMG]i?)?B(ps|\/s(?:ec)?|_s|_per_s)(?![a-z])/g,
        (_, prefix = '') => ` ${prefix.toLowerCase()}byte/s `,
      )
      .replace(/([kKMG]i?)B(it|yte)/g, (unit) => unit.toLowerCase())
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .replace(/%/g, ' % ')
      .replace(/([a-z]{2})(\d)/g, '$1 $2')
      .replace(/[^\p{L}\d%]+/gu, ' ')
      .replace(/[a-z]{4,}/g, unglued),
  );
