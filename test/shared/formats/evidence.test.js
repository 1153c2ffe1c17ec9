import { expect, test } from 'vitest';
import { answered } from '../../../shared/formats/question';
import { range } from '../../../shared/math/stats';
import { curve, file, mbps, podAt, read, rows, settingsWith } from '../../support/known-curve.js';

/** Of `sent` blocks, two in three of those that fail get a NACK. */
const answers = (pod, sent) => [Math.round(sent * pod), Math.round((sent * (1 - pod) * 2) / 3)];

let [acks, nacks] = [0, 0];

test.each([
  [
    'a level for each resource block',
    file('Level (dBm/RB),PoD', (dbm, pod) => [dbm - 16.99, pod]),
    { pathLossDb: 0, bandwidthMhz: 10 },
    /raised by 16.99/,
  ],
  [
    "the file's own bandwidth",
    file('EPRE,Bandwidth (MHz),PoD', (dbm, pod) => [dbm - 30.79, 20, pod]),
    { pathLossDb: 0 },
    /total of 20 MHz/,
  ],
  [
    'a total that names its subcarriers',
    file('Total power (dBm) SCS 15 kHz,PoD', (dbm, pod) => [dbm, pod]),
    {},
    /"power"/,
  ],
  [
    'a loss on the first row alone',
    file('Cell power,Loss (dB),PoD', (dbm, pod, row) => [dbm + 28, row ? '' : 28, pod]),
    {},
    /28.00 dB/,
  ],
  [
    'losses beside their total',
    file('Cell power,Cable loss,Chamber loss,Total loss,PoD', (dbm, pod) => [dbm + 28, 3, 25, 28, pod]),
    {},
    /Total loss.*28.00/,
  ],
  [
    'a loss that the level allows for',
    file('Power (dBm),Path loss (dB),PoD', (dbm, pod) => [dbm, 35, pod]),
    {},
    /is not applied/,
  ],
  [
    'a source beside its attenuator',
    file('Source (dBm),Att (dB),PoD', (dbm, pod) => [-20, -20 - dbm, pod]),
    {},
    /less the attenuation/,
  ],
  [
    'subframes of which 60 % are scheduled',
    file('dBm,ACK,NACK,Subframes', (dbm, pod) => [dbm, ...answers(pod, 6000), 1e4], -83),
    {},
    /60.0 % of the subframes/,
  ],
  [
    'a loss for the cable and one for the chamber',
    file('Cell power,Cable loss,Chamber loss,PoD', (dbm, pod) => [dbm + 28, 3, 25, pod]),
    {},
    /3.00 dB.*25.00 dB/,
  ],
  [
    'a noisy level beside a set one',
    file('Rx level,Cell power,PoD', (dbm, pod, row) => [dbm - 3 + (row % 3), dbm + 30, pod]),
    { pathLossDb: 30 },
    /own report would/,
  ],
  [
    'lost blocks under another name',
    file('dBm,ACK,NACK,Missed', (dbm, pod) => [
      dbm,
      ...answers(pod, 3000),
      3000 - answers(pod, 3000)[0] - answers(pod, 3000)[1],
    ]),
    {},
    /adds up to the same/,
  ],
  [
    'a count of errors that flags nothing',
    file('dBm,PoD,Errors', (dbm, pod, row) => [dbm, pod, row % 3]),
    {},
    /"leftOut":\[\]/,
  ],
  [
    'many comments among the rows',
    curve((_, pod) => pod).replace('\n-79', `${'\n# waiting for the device'.repeat(2000)}\n-79`),
    {},
    /"rowsUsed":21/,
  ],
  [
    'running totals',
    file('dBm,ACK,NACK', (dbm, pod) => [dbm, (acks += Math.round(1e4 * pod)), (nacks += 1e4 - Math.round(1e4 * pod))]),
    {},
    /running totals/,
  ],
  [
    'a verdict under the header Status',
    file('dBm,PoD,Status', (dbm, pod) => [dbm, pod, Number(pod < 0.95)]),
    {},
    /"leftOut":\[\]/,
  ],
  [
    'a call that drops and comes back',
    curve((dbm, pod) => (dbm === -86 || dbm === -87 ? 0 : pod)),
    {},
    /2 rows with no throughput/,
  ],
  ['a slipped decimal point', curve((dbm, pod) => (dbm === -82 ? 10 * pod : pod)), {}, /1 row far from/],
  [
    'a cliff that is to be read as it stands',
    curve((dbm, pod) => (dbm < -90.5 ? 0 : pod)),
    { asIs: true },
    /seems to have dropped/,
  ],
  [
    'sweeps that agree',
    `${curve((_, pod) => pod)}\n# Run 2\n${rows((dbm, pod) => [dbm, mbps(pod)]).join('\n')}`,
    {},
    /2 sweeps are averaged/,
  ],
  ...[{}, { columns: { 3: 'dtx' } }].map((settings) => [
    'ratios of NACK and DTX',
    file('Power (dBm),NACK ratio,DTX ratio', (dbm, pod) => [dbm, 0.7 * (1 - pod), 0.3 * (1 - pod)]),
    settings,
    /error rate is the sum of columns 2 .* and 3/,
  ]),
  [
    'counts of NACK and DTX beside the samples',
    file('dBm,Samples,NACK,DTX', (dbm, pod) => [dbm, 2000, Math.round(1400 * (1 - pod)), Math.round(600 * (1 - pod))]),
    {},
    /one less the errors over the subframes/,
  ],
  [
    'rates in two units',
    file('dBm,Throughput', (dbm, pod) => [
      dbm,
      pod > 0.3 ? `${(2 * pod).toFixed(3)} MB/s` : `${Math.round(2000 * pod)} kB/s`,
    ]),
    {},
    /multiplied by 8 .*multiplied by 0.008 /,
  ],
  ['a level for each port', file('Power per antenna port (dBm),PoD', (dbm, pod) => [dbm, pod]), {}, /3 dB higher/],
  ['a source level with no attenuation', curve((_, pod) => pod), { sourceLevelDbm: -30 }, /source level is not used/],
  [
    'an error rate that holds the DTX beside it',
    file('Power (dBm),BLER,DTX (%)', (dbm, pod) => [dbm, 1 - pod, 60 * (1 - pod)]),
    {},
    /taken to count the DTX/,
  ],
  ...[
    'CRC OK,CRC Fail,Total TBs',
    'Passed,Failed,Total',
    'ACK,NAK,Subframes',
    'Delivered,Block errors,Blocks sent',
  ].map((headers) => [
    `counts headed ${headers}`,
    file(`Power (dBm),${headers}`, (dbm, pod) => [dbm, answers(pod, 5000), 5000]),
    {},
    /neither ACK nor NACK are lost/,
  ]),
  [
    'counts headed ok and nok',
    file('power_dbm,dl_nof_ok,dl_nof_nok', (dbm, pod) => [dbm, Math.round(1e4 * pod), 1e4 - Math.round(1e4 * pod)]),
    {},
    /counts the good blocks/,
  ],
  [
    'a bit rate',
    file('dBm,ul_bitrate,dl_bitrate', (dbm, pod) => [dbm, 1e7 * podAt(dbm + 4), 3e7 * pod]),
    {},
    /uplink's/,
  ],
  [
    "a control channel's error rate",
    file('dBm,PDCCH BLER,PDSCH BLER', (dbm, pod) => [dbm, 1 - podAt(dbm + 4), 1 - pod]),
    {},
    /control channel's/,
  ],
  [
    'a path loss in a note that the levels surely lack',
    `Path loss (dB),27.4\n${file('Cell power (dBm),PoD', (dbm, pod) => [dbm + 27.4, pod])}`,
    {},
    /27.40.dB of the note/,
  ],
  [
    'a bandwidth in a note',
    `# Coherence bandwidth: 5 MHz\n# Cell bandwidth: 20 MHz\n${file('EPRE,PoD', (dbm, pod) => [dbm - 30.79, pod])}`,
    { pathLossDb: 0 },
    /total of 20 MHz.*Cell bandwidth/,
  ],
  [
    'a bandwidth in resource blocks',
    file('EPRE,N_RB,PoD', (dbm, pod) => [dbm - 30.79, 100, pod]),
    { pathLossDb: 0 },
    /total of 20 MHz.*N_RB/,
  ],
  [
    'a source level in a note',
    `# Source level: -30 dBm\n${file('Attenuation (dB),PoD', (dbm, pod) => [-30 - dbm, pod])}`,
    {},
    /30.00.dBm of the note/,
  ],
  [
    "a plateau at half of the file's own maximum",
    file('Power (dBm),Throughput (Mbps),Max throughput (kbps)', (dbm, pod) => [dbm, mbps(pod), 36672]),
    {},
    /an expected value.*levels off at half the maximum that column 3/,
  ],
  [
    'a plateau at half of the maximum in a note',
    `# Max throughput: 36.696 Mbps\n${curve((_, pod) => pod)}`,
    {},
    /levels off at half the maximum that the note/,
  ],
  [
    'words in place of readings',
    file('Power (dBm),PoD', (dbm, pod) => [dbm, dbm < -96 ? 'call dropped' : pod]),
    {},
    /"count":2/,
  ],
  [
    'tabs, decimal commas and many empty readings',
    [
      'Power (dBm)\tPoD',
      ...range(60).map(
        (step) =>
          `${-78 - step},0\t${
            step < 20
              ? podAt(-78 - step)
                  .toFixed(3)
                  .replace('.', ',')
              : ''
          }`,
      ),
    ].join('\n'),
    {},
    /split by tabs/,
  ],
  ...[
    ['Gültig', 'ja', 'nein'],
    ['Exclude', '', 'x'],
    ['Sync', 'locked', 'unlocked'],
    ['Integrity', 0, 11],
  ].map(([header, good, bad]) => [
    `rows flagged under "${header}"`,
    file(`Power (dBm),PoD,${header}`, (dbm, pod) =>
      dbm === -86 || dbm === -87 ? [dbm, pod / 3, bad] : [dbm, pod, good],
    ),
    {},
    /flagged in column 3/,
  ]),
  ['an abbreviated error rate', file('dBm,Err. rate [%]', (dbm, pod) => [dbm, 100 * (1 - pod)]), {}, /bler-percent/],
  [
    "the reference signal's power",
    file('RSTP (dBm),PoD', (dbm, pod) => [dbm - 27.78, pod]),
    { pathLossDb: 0, bandwidthMhz: 10 },
    /raised by 27.78/,
  ],
  [
    'a rate of retransmissions, and a loss that is included',
    `# Path loss 28 dB is included\n${file('dBm,PoD,Retx rate (%)', (dbm, pod) => [dbm, pod, 90 * (1 - pod)])}`,
    {},
    /,\[\]\]$/,
  ],
  [
    'tabs under a comment with numbers in it',
    `% Band 7 at 20 MHz\n${curve((_, pod) => pod).replaceAll(',', '\t')}`,
    {},
    /split by tabs/,
  ],
  [
    'good blocks with a point for thousands',
    [
      'dBm;Blocks OK;Block errors;Blocks sent',
      ...rows((dbm, pod) =>
        [`${dbm},0`, ...answers(pod, 5000).map((count) => count.toLocaleString('de')), '5.000'].join(';'),
      ),
    ].join('\n'),
    {},
    /counts the good blocks/,
  ],
])('%s gives the TIS, and says how', async (_, text, settings, account) => {
  const { analysis, problem } = await read(text, settings);
  expect(problem).toBeNull();
  expect(analysis.tisDbm).toBeCloseTo(-90, 1);
  expect(JSON.stringify([analysis.read, analysis.warnings])).toMatch(account);
});

const later = rows((dbm) => [dbm, mbps(podAt(dbm - 3))]).join('\n');

test.each([
  [
    'readings that disagree',
    file('dBm,BLER,Mbps', (dbm, pod) => [dbm, 1 - podAt(dbm + 2), mbps(pod)]),
    {},
    /"BLER" and 3 "Mbps".*2.0 dB apart/,
  ],
  [
    'a loss that may be in the level',
    file('Power (dBm),Loss (dB),PoD', (dbm, pod) => [dbm + 9, 9, pod]),
    {},
    /before or behind/,
  ],
  [
    'a loss of no known name',
    file('DL power (dBm),X factor (dB),PoD', (dbm, pod) => [dbm + 20, 20, pod]),
    {},
    /"X factor \(dB\)" may be a part/,
  ],
  [
    'a loss in a note',
    `# Path loss: 14 dB\n${file('Power (dBm),PoD', (dbm, pod) => [dbm + 14, pod])}`,
    {},
    /note "Path loss: 14 dB"/,
  ],
  [
    'a loss for a received level',
    file('Received (dBm),PoD', (dbm, pod) => [dbm, pod]),
    { pathLossDb: 30 },
    /taken off twice/,
  ],
  [
    'another bandwidth',
    file('EPRE,BW,PoD', (dbm, pod) => [dbm - 30.79, 20, pod]),
    { pathLossDb: 0, bandwidthMhz: 10 },
    /20 MHz, but 10/,
  ],
  [
    'a level under the noise',
    file('dBm,PoD', (dbm, pod) => [dbm - 27.78, pod]),
    { pathLossDb: 0, bandwidthMhz: 10 },
    /under the noise/,
  ],
  ['counts that shrink', file('dBm,ACK,NACK', (dbm, pod) => [dbm, ...answers(pod, 2000)], -83), {}, /--blocks 2000/],
  ['a second curve with no title', `${curve((_, pod) => pod)}\n${later}`, {}, /"From line 2", 2 "From line 23"/],
  ['a flag of no known name', `${file('dBm,PoD,rc', (dbm, pod) => [dbm, pod, 0])}\n-89,0.1,7`, {}, /"rc" says "7"/],
  [
    'a share of DTX over the error rate',
    file('Power (dBm),BLER,DTX rate', (dbm, pod) => [dbm, 1 - pod, 0.2 + 0.5 * (1 - pod)]),
    {},
    /no lost blocks \(--column 3=ignore\)/,
  ],
  [
    'a note that the levels are for each subcarrier',
    `# Level unit: dBm/15kHz\n${file('Level (dBm),PoD', (dbm, pod) => [dbm - 18.57, pod])}`,
    { pathLossDb: 0, bandwidthMhz: 1.4 },
    /note "Level unit.*for each subcarrier/,
  ],
  ['an insertion loss', file('Level (dBm),PoD,IL (dB)', (dbm, pod) => [dbm + 9, pod, 9]), {}, /before or behind/],
  [
    'two curves under like headers',
    file('dBm,PoD,dBm,PoD', (dbm, pod) => [dbm, pod, dbm, podAt(dbm - 3)]),
    {},
    /"PoD, column 2", 2 "PoD, column 4"/,
  ],
])('%s gives a question, one of whose answers gives the TIS', async (_, text, settings, question) => {
  const { analysis, problem, choices } = await read(text, settings);
  expect({ analysis, problem }).toEqual({ analysis: null, problem: expect.stringMatching(question) });
  const readings = await Promise.all(choices.map((choice) => read(text, answered(settingsWith(settings), choice))));
  expect(readings.map((each) => each.analysis?.tisDbm)).toContainEqual(expect.closeTo(-90, 1));
});

test.each([
  [
    'a drop within a row',
    curve((dbm, pod) => (dbm < -88 ? 0 : dbm === -88 ? 0.45 * pod : pod)),
    {},
    /dropped at −88.0/,
  ],
  ['a drop to a few blocks', curve((dbm, pod) => (dbm <= -88 ? 0.02 : pod)), {}, /dropped at −88.0/],
  [
    'a share of twice the rate',
    file('dBm,Throughput (%)', (dbm, pod) => [dbm, 50 * pod]),
    {},
    /levels off at half its maximum/,
  ],
  ["the device's report alone", file('RSRP (dBm),PoD', (dbm, pod) => [dbm - 28, pod]), {}, /device's own report/],
  ["the uplink's reading alone", file('dBm,UL (Mbps)', (dbm, pod) => [dbm, mbps(pod)]), {}, /since it is the uplink's/],
  ['a density that we do not know', file('dBm/30kHz,PoD', (dbm, pod) => [dbm - 25, pod]), {}, /its unit is not one/],
  [
    'a column of mixed units',
    file('dBm,Rate,Unit', (dbm, pod) => [dbm, pod, pod > 0.1 ? 'Mbps' : 'kbps']),
    {},
    /several units/,
  ],
  [
    'an error rate that lies under the DTX beside it',
    file('Power (dBm),BLER (%),DTX (%)', (dbm, pod) => [dbm, 40 * (1 - pod), 60 * (1 - pod)]),
    {},
    /"BLER \(%\)" leaves out the DTX/,
  ],
  [
    'an error rate that may or may not hold the DTX beside it',
    file('Power (dBm),ACK/NACK BLER ratio,DTX ratio', (dbm, pod) => [dbm, 0.5 * (1 - pod), 0.3 * (1 - pod)]),
    {},
    /leaves out the DTX/,
  ],
  [
    'a ratio of NACK beside a count of DTX',
    file('Power (dBm),NACK ratio,DTX', (dbm, pod) => [dbm, 0.7 * (1 - pod), Math.round(600 * (1 - pod))]),
    {},
    /"NACK ratio" leaves out the DTX/,
  ],
  [
    'a path loss in a note, beside a correction',
    `# Path loss: 27 dB\n${file('DL power (dBm),Correction (dB),PoD', (dbm, pod) => [dbm + 29, 2, pod])}`,
    {},
    /"Correction \(dB\)" may be a part/,
  ],
  [
    'a path loss in a note, beside another loss',
    `# Path loss: 27 dB\n# Cable loss: 2 dB\n${file('DL power (dBm),PoD', (dbm, pod) => [dbm + 29, pod])}`,
    {},
    /may be a part/,
  ],
])('%s gives no number', async (_, text, settings, cause) => {
  expect(await read(text, settings)).toMatchObject({ analysis: null, problem: expect.stringMatching(cause) });
});

test.each([
  ['Set level (dBm)', 15, /named as a tester's setting/],
  ['Power (dBm)', 28, /may lack the path loss/],
])('a high level under "%s" gets a warning', async (header, lossDb, warning) => {
  const { analysis } = await read(file(`${header},PoD`, (dbm, pod) => [dbm + lossDb, pod]));
  expect(analysis.warnings).toEqual([expect.stringMatching(warning)]);
});

test.each(['no link', '>-70'])('"%s" among thresholds is left out, with the bias that it leaves', async (cell) => {
  const text = ['Threshold (dBm),Position', ...range(40).map((at) => `${at === 7 ? cell : -90 + (at % 5)},${at}`)];
  const { analysis } = await read(text.join('\n'), { kind: 'stepped' });
  expect([analysis.positions, analysis.warnings.join()]).toEqual([39, expect.stringContaining('reads too low')]);
});

test('a curve whose readings end above TIS names the rows that have none', async () => {
  const { problem } = await read(file('dBm,PoD', (dbm, pod) => [dbm, dbm < -88 ? 'NaN' : pod]));
  expect(problem).toMatch(/never crosses.*10 rows with an invalid or missing reading.*call seems to have dropped/);
});

test('a rate that halves on the way down gets a warning', async () => {
  const { analysis } = await read(curve((dbm, pod) => (dbm <= -88 ? pod / 2 : pod)));
  expect(analysis.warnings[0]).toMatch(/jumps just above −88.0 dBm/);
});

test.each([0, -200, -999])('%i among thresholds marks a position that has none', async (marker) => {
  const { analysis } = await read(`Threshold (dBm)\n-90\n${marker}\n-90\n-90`, { kind: 'stepped' });
  expect(analysis).toMatchObject({ tisDbm: expect.closeTo(-90, 6), read: { leftOut: [{ count: 1, lines: [3] }] } });
});
