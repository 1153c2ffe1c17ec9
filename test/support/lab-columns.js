// Columns as labs head them. Each is its header and a function from a point of the true curve to its cell.

const BLOCKS = 4000;

/** LTE has 60 subcarriers for each MHz of these bandwidths. */
const subcarriersDb = ({ bandwidthMhz }) => 10 * Math.log10(60 * bandwidthMhz);

const raised = (header, offsetDb) => [header, ({ levelDbm }) => levelDbm + offsetDb];
const constant = (header, value) => [header, () => value];
const share = (header, whole) => [header, ({ pod }) => whole * pod];
const errors = (header, whole) => [header, ({ pod }) => whole * (1 - pod)];

const acks = ({ pod }) => Math.round(BLOCKS * pod);
const unanswered = (point) => Math.round((BLOCKS - acks(point)) / 3);
const nacks = (point) => BLOCKS - acks(point) - unanswered(point);

const AT_DEVICE = ['Received power (dBm)', 'Power at DUT [dBm]', 'rx_power_dbm', 'Corrected level (dBm)'];
const AT_TESTER = ['Tester level (dBm)', 'Cell Power [dBm]', 'bs_output_dbm', 'Generator level (dBm)'];
const ANYWHERE = ['Power (dBm)', 'Level [dBm]', 'power_dbm', 'Pegel (dBm)', 'Puissance (dBm)', 'LEVEL (DBM)'];
const LOSSES = ['Path loss (dB)', 'pathloss_db', 'Chamber loss [dB]', 'Total loss (dB)'];

const perSubcarrier = (curve, headers) => ({
  columns: [raised(curve.pick(headers), curve.lossDb - subcarriersDb(curve))],
  options: { pathLossDb: curve.lossDb, bandwidthMhz: curve.bandwidthMhz },
});

const withOwnLoss = ({ pick, lossDb }, levels, losses) => ({
  columns: [raised(pick(levels), lossDb), constant(pick(losses), lossDb)],
  options: {},
});

const attenuation = (header) => [header, ({ levelDbm }) => -30 - levelDbm];

/** Ways to give the level, each with the options that its user would state. */
export const LEVELS = [
  ({ pick }) => ({ columns: [raised(pick([...AT_DEVICE, ...ANYWHERE]), 0)], options: {} }),
  ({ pick, lossDb }) => ({
    columns: [raised(pick([...AT_TESTER, ...ANYWHERE]), lossDb)],
    options: { pathLossDb: lossDb },
  }),
  ({ pick, lossDb }) => ({
    columns: [raised(pick(AT_TESTER), lossDb), raised(pick(AT_DEVICE), 0)],
    options: pick([{}, { pathLossDb: lossDb }]),
  }),
  (curve) => withOwnLoss(curve, [...AT_TESTER, 'DL Power (dBm)'], LOSSES),
  (curve) => perSubcarrier(curve, ['RS EPRE (dBm/15kHz)', 'Cell Power (dBm/SCS)', 'rs_epre', 'Level (dBm/RE)']),
  ({ pick }) => ({
    columns: [attenuation(pick(['Attenuation (dB)', 'Atten [dB]', 'att_db', 'Dämpfung (dB)']))],
    options: { sourceLevelDbm: -30 },
  }),
];

export const READINGS = [
  ({ pick, maxMbps }) => [share(pick(['Throughput (Mbps)', 'DL tput [Mbit/s]', 'Durchsatz (Mbit/s)']), maxMbps)],
  ({ pick, maxMbps }) => [share(pick(['Throughput (kbit/s)', 'dl_throughput_kbps']), 1000 * maxMbps)],
  ({ pick, maxMbps }) => [share(pick(['Throughput (MB/s)', 'Goodput (MBytes/sec)']), maxMbps / 8)],
  ({ pick }) => [share(pick(['Throughput (%)', 'PoD [%]', 'ACK (%)']), 100)],
  ({ pick }) => [errors(pick(['BLER (%)', 'DLBLER [%]', 'pdsch_bler_pct', 'Blockfehlerrate (%)']), 100)],
  ({ maxMbps }) => [errors('BLER', 1), share('Throughput (Mbps)', maxMbps)],
  ({ pick }) => [
    ['ACK', acks],
    ['NACK', nacks],
    pick([['DTX', unanswered], constant('Subframes', BLOCKS), constant('Blocks sent', BLOCKS)]),
  ],
];

/** Columns that look like a level or a reading, and are neither. */
export const DECOYS = [
  (curve) => [
    curve.pick(['RSRP (dBm)', 'Signal strength (dBm)', 'UE reported level [dBm]']),
    ({ levelDbm }) => Math.round(levelDbm - subcarriersDb(curve) + curve.random.normal()),
  ],
  ({ pick }) => [pick(['UL Power (dBm)', 'PUSCH power [dBm]']), ({ levelDbm }) => Math.min(23, -70 - levelDbm)],
  ({ pick }) => constant(pick(['Limit (dBm)', 'Noise level (dBm)']), -94),
  ({ pick, podAt }) => [pick(['UL BLER (%)', 'PUSCH BLER [%]']), ({ levelDbm }) => 100 - 100 * podAt(levelDbm + 4)],
  ({ pick, podAt }) => [pick(['Uplink (Mbps)', 'Peak throughput (Mbps)']), ({ levelDbm }) => 80 * podAt(levelDbm + 3)],
  ({ pick }) => constant(pick(['Target BLER (%)', 'Expected throughput (Mbps)', 'Bandwidth class']), 10),
  ({ pick }) => raised(pick(['SNR (dB)', 'SINR [dB]']), 100),
  ({ pick }) => [pick(['Index', 'Time (s)', 'Step']), ({ row }) => row],
  () => ['CQI', ({ pod }) => Math.round(3 + 9 * pod)],
  ({ pick }) => [pick(['Verdict', 'Result']), ({ pod }) => (pod > 0.95 ? 'PASS' : 'FAIL')],
];

/** The levels about TIS are measured twice, and the first reading is spoilt and marked so. */
function flagged({ pick, podAt, tisDbm, maxMbps }, marks) {
  const [header, good, bad] = pick(marks);
  return {
    reading: [share('Throughput (Mbps)', maxMbps), [header, ({ isSpoilt }) => (isSpoilt ? bad : good)]],
    spoilt: (levelDbm) =>
      Math.abs(levelDbm - tisDbm) < 1 ? [{ levelDbm, pod: 0.3 * podAt(levelDbm), isSpoilt: true }] : [],
  };
}

/** Rarer files, which may raise a question. */
export const FAMILIES = {
  'rows that a tester flags': (curve) =>
    flagged(curve, [
      ['Reliability', 0, 8],
      ['Status', 'OK', 'ERROR'],
      ['Valid', 'True', 'False'],
    ]),
  'rows flagged in other words': (curve) =>
    flagged(curve, [
      ['Integrity', 0, 2],
      ['Statut', 'OK', 'Erreur'],
      ['Exclude', 'no', 'yes'],
    ]),
  'a loss under another name': (curve) => ({
    level: withOwnLoss(curve, ['DL Power (dBm)'], ['PL (dB)', 'Pfaddämpfung (dB)', 'Pertes (dB)']),
  }),
  "a tester's level that names the chamber": (curve) => ({
    level: withOwnLoss(curve, ['Chamber input power (dBm)', 'Calibrated output level (dBm)', 'OTA Tx level'], LOSSES),
  }),
  'a level for each subcarrier in another language': (curve) => ({
    level: perSubcarrier(curve, ['Pegel pro Unterträger (dBm)', 'Puissance (dBm/sous-porteuse)']),
  }),
  'an attenuator on each branch': () => ({
    level: { columns: [attenuation('Att A (dB)'), attenuation('Att B (dB)')], options: { sourceLevelDbm: -30 } },
  }),
  "iperf's column of bytes transferred": ({ maxMbps }) => ({
    reading: [share('Transfer (MBytes)', maxMbps / 8), share('Bitrate (Mbits/sec)', maxMbps)],
  }),
  'the blocks sent under another name': ({ pick }) => ({
    reading: [['ACK', acks], ['NACK', nacks], constant(pick(['Total', 'Scheduled', 'Samples', 'TTIs']), BLOCKS)],
  }),
};
