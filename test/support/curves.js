/** Levels and PoD of one antenna in flat Rayleigh fading, from the textbook formula. */
export const rayleighRows = (tisDbm) =>
  Array.from({ length: 48 }, (_, index) => Math.round(tisDbm) - 12 + index).map((levelDbm) => [
    levelDbm,
    Math.exp(-(10 ** ((tisDbm - levelDbm) / 10))),
  ]);

export const rayleighCsv = (tisDbm) =>
  [
    'Power (dBm),Throughput (Mbps)',
    ...rayleighRows(tisDbm).map(([levelDbm, pod]) => `${levelDbm},${(18.336 * pod).toFixed(4)}`),
  ].join('\n');
