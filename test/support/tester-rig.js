import { parseBench } from '../../drivers/bench-file';
import { modelNamed } from '../../drivers/models';
import { Session } from '../../drivers/transport/session';
import { VirtualChamber } from '../../drivers/virtual/chamber';
import { answer } from '../../drivers/virtual/instrument';
import { never } from './transcript.js';

export const CABLE_DB = 12.4;

export const carrierWith = (changes) => ({
  ...{ band: 7, earfcn: 3100, bandwidthMhz: 10, antennas: '1x1', mcs: 19, pathLossDb: CABLE_DB },
  ...changes,
});

/** A driver and its virtual tester, with no socket, and a sharp-edged device on a cable. `edit` alters each command. */
export function testerRig(virtual, config = {}, edit = (line) => line) {
  const baseStation = { driver: virtual.tester, resource: 'none', ...config };
  const bench = parseBench({ virtual: { edge: 'sharp', ...virtual }, baseStation });
  const chamber = new VirtualChamber(bench.virtual);
  chamber.isCabled = true;
  const model = modelNamed('tester', virtual.tester);
  const [twin, sent, replies] = [model.twin(chamber), [], []];
  const transport = {
    isStream: false,
    async write(bytes) {
      sent.push(edit(bytes.toString().trim()));
      const reply = await answer(twin, chamber, sent.at(-1));
      if (reply !== null) replies.push(reply);
    },
    async read() {
      if (replies.length === 0) throw new Error('no answer');
      return { bytes: Buffer.from(`${replies.shift()}\n`), end: true };
    },
    close: async () => {},
  };
  const newDriver = () =>
    model.create(
      new Session({ ...model.dialect(), label: 'It', open: async () => transport, timeoutMs: 5000 }),
      bench.baseStation,
    );
  const tester = newDriver();
  const rig = {
    ...{ bench, chamber, tester, sent, newDriver },
    async up(cell) {
      await tester.setUp(carrierWith(cell), -30, never);
      await tester.connect(never);
      return rig;
    },
    /** At the device's port. */
    async edgeDbm() {
      let [badDbm, goodDbm] = [-90, -50];
      while (goodDbm - badDbm > 0.15) {
        const levelDbm = await tester.setLevel((badDbm + goodDbm) / 2);
        if ((await tester.measure(100, never)).ack > 0) goodDbm = levelDbm;
        else badDbm = levelDbm;
      }
      return goodDbm - CABLE_DB;
    },
    async took(work) {
      const startMs = chamber.clock.nowMs;
      await work();
      return chamber.clock.nowMs - startMs;
    },
  };
  return rig;
}
