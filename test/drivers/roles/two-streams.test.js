import { describe, expect, test } from 'vitest';
import { blocksOfTwoStreams } from '../../../drivers/anritsu/streams';
import { carrierWith, testerRig } from '../../support/tester-rig.js';
import { never } from '../../support/transcript.js';

const SM = { antennas: '2x2-sm' };

describe.each([
  ['anritsu-mt8820c', 180, ['OPEN_LOOP', 'TX_DIVERSITY'], /^TPUT_CW/],
  ['rs-cmw500', 200, ['D2A', 'D1A'], /STReam/],
])('%s', (tester, blocks, toOneStream, streamQuery) => {
  const [whole, lost] = [
    { ack: blocks, nack: 0, dtx: 0 },
    { ack: 0, nack: blocks, dtx: 0 },
  ];

  test('by cable each stream has half the power, so the edge lies 3 dB over that of the paper', async () => {
    const rig = await testerRig({ tester }).up(SM);
    expect(Math.abs((await rig.edgeDbm()) - (-86.7 + 3))).toBeLessThan(0.16);
    expect(await rig.tester.retune(carrierWith({ antennas: '2x2' }), -30, never)).toBe(false);
  });

  test.each([
    [undefined, [whole, whole]],
    [1, [lost, whole]],
    [2, [whole, lost]],
  ])('counts them apart and together, with stream %s dead', async (deadStream, streams) => {
    const rig = await testerRig({ tester, deadStream }).up(SM);
    const nack = deadStream ? blocks : 0;
    expect(await rig.tester.measure(200, never)).toEqual({ ack: 2 * blocks - nack, nack, dtx: 0, streams });
  });

  test('gives the very counts of a fading device', async () => {
    const rig = testerRig({ tester, edge: 'soft', selfStirring: true });
    rig.chamber.isCabled = false;
    await rig.up({ ...SM, pathLossDb: 32.5 });
    const [transmit, sent] = [rig.chamber.transmit.bind(rig.chamber), []];
    rig.chamber.transmit = (...args) => sent[sent.push(transmit(...args)) - 1];
    await rig.tester.setLevel(-81 + 32.5);
    const counts = await rig.tester.measure(2000, never);
    expect(counts).toEqual(sent[0]);
    expect(Math.min(counts.ack, counts.nack)).toBeGreaterThan(200);
  });

  test('gives the sum where it does not answer for each', async () => {
    const rig = await testerRig({ tester }, {}, (line) => line.replace(streamQuery, 'UNKNOWN')).up(SM);
    expect(await rig.tester.measure(200, never)).toEqual({ ack: 2 * blocks, nack: 0, dtx: 0 });
  });

  test('gives no counts if it sends one stream', async () => {
    const rig = await testerRig({ tester }, {}, (line) => line.replace(...toOneStream)).up(SM);
    await expect(rig.tester.measure(200, never)).rejects.toThrow(/one stream, not two|not two streams/);
  });
});

test('an Anritsu may count two codewords as one block sent, or as two', () => {
  expect([180, 360].map((sent) => blocksOfTwoStreams(sent, 9, 97.5, 200))).toEqual([360, 360]);
});
