/**
 * The terms that decide what a column is, in German, French, Spanish, Chinese and Japanese. The first that fits is
 * taken. Those in Latin letters are whole words; the others stand with no spaces around them.
 */
const TERMS: [english: string, latin: string, unspaced: string][] = [
  ['uplink', 'aufwärts\\p{L}*|montante?|ascendente|subida', '上行|上り|アップリンク'],
  ['downlink', 'abwärts\\p{L}*|descendante?|descendente|bajada', '下行|下り|ダウンリンク'],
  ['ber', 'bitfehler\\p{L}*|taux d erreurs? binaires?|tasa de error(?:es)? de bits?', '误码率|误比特率|ビット誤り率'],
  ['bler', '(?:block)?fehler(?:rate|quote)|taux d erreurs?|tasa de error(?:es)?', '误块率|誤り率|エラー率'],
  ['throughput', 'durchsatz|datenrate|débit|caudal', '吞吐[量率]|スループット'],
  ['blocks sent', 'gesendete blöcke|blocs (?:envoyés|émis|transmis)|bloques enviados', '发送块数|送信ブロック数'],
  ['rsrp', 'referenzsignal empfangs\\p{L}+', '参考信号接收功率|参照信号受信電力'],
  ['reference signal', 'referenzsignal|signal de référence|señal de referencia', '参考信号|参照信号'],
  ['subcarrier', 'unterträger|sous porteuse|subportadora', '子载波|サブキャリア'],
  ['reported', 'gemeldet\\p{L}*|(?:lt|laut) (?:end)?gerät|rapportée?|mesurée? par le mobile|reportad[ao]', '上报|報告'],
  [
    'return loss',
    '(?:rückfluss|reflexions|anpassungs)dämpfung|anpassung|pertes? de retour|pérdidas? de retorno',
    '回波损耗|反射損失',
  ],
  ['loss', '\\p{L}+dämpfung|\\p{L}*verluste?|pertes?|pérdidas?', '损耗|[线路插]损|損失'],
  ['attenuation', 'dämpfung|atenuación', '衰减|減衰'],
];

const TERM = new RegExp(
  TERMS.map(([, latin, unspaced]) => `((?<!\\p{L})(?:${latin})(?!\\p{L})|${unspaced})`).join('|'),
  'gu',
);

/** Of lower-case words with single spaces between them. */
export const inEnglish = (words: string): string =>
  words
    .replace(TERM, (_, ...groups) => ` ${TERMS[groups.findIndex(Boolean)]![0]} `)
    .replace(/ +/g, ' ')
    .trim();
