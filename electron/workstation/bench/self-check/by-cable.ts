import { Refused } from '../../../../drivers/roles';
import { InstrumentError } from '../../../../shared/base/errors';
import { formatDb, formatDbm } from '../../../../shared/base/format';
import { roundTo } from '../../../../shared/base/units';
import { twoPortPaDbOf } from '../../../../shared/bench/two-ports';
import { usualArrangement } from '../../../../shared/campaign/arrangement';
import { podOf } from '../../../../shared/lte/batch';
import { BATCH_SUBFRAMES } from '../../../../shared/methods/common/procedure';
import { carrierFor, strongLevelDbm } from './carriers';
import { Finding, NotChecked, type Check, type SelfCheckSetting } from './check';

const PAD_DB = 10;

/** An ordinary attenuator is good to 0.3 dB, and each edge to 0.1. */
const STEP_TOLERANCE_DB = 0.5;

/** A device's two receivers, and the two cables, may differ by this much. The fault looked for is 3 dB. */
const PORT_TOLERANCE_DB = 1;

/** Small enough that the device keeps the call one stride under its edge. */
const STRIDE_DB = 3.2;
const HALVINGS = 5;

const CABLINGS = {
  one: {
    cables: 1,
    padDb: 0,
    request:
      "Connect the tester's first port to the device's main antenna port by cable, and terminate any other port.",
  },
  padded: { cables: 1, padDb: PAD_DB, request: `Put a ${PAD_DB} dB attenuator into that cable.` },
  two: {
    cables: 2,
    padDb: 0,
    request:
      "Connect the tester's two ports to the device's two antenna ports, with two cables like the first and no added attenuator.",
  },
};
type Cabling = (typeof CABLINGS)[keyof typeof CABLINGS];

/**
 * What no reply of the tester's can show, with the device's edge as the power meter. An attenuator is a step that the
 * tester has no part in. Two ports that share one port's power give a device that adds its antennas the same edge.
 */
export function cableChecks(setting: SelfCheckSetting): Check[] {
  const { instruments, bench, advice } = setting;
  let firstEdge: Promise<number> | undefined;
  let cabling: Cabling | null = null;
  const edgeWith = async (wanted: Cabling) => {
    await arrange(setting, wanted);
    cabling = wanted;
    return findEdgeDbm(setting, wanted);
  };
  const shiftDb = async (wanted: Cabling) => {
    const firstDbm = await (firstEdge ??= edgeWith(CABLINGS.one));
    return (await edgeWith(wanted)) - firstDbm;
  };
  const levelStep = async () => {
    const stepDb = await shiftDb(CABLINGS.padded);
    const found = `A ${PAD_DB} dB attenuator moved the device's edge by ${formatDb(stepDb, 1)} of the tester's level.`;
    if (Math.abs(stepDb - PAD_DB) <= STEP_TOLERANCE_DB) return found;
    advice.push(
      "Check the attenuator, and shield the device so that no signal goes round the cable. If both are sound, have the tester's output calibrated before you measure.",
    );
    throw new Finding(found);
  };
  const twoPorts = async () => {
    const { baseStation } = bench;
    const addedDb = -(await shiftDb(CABLINGS.two));
    const found = `Two ports add ${formatDb(addedDb, 1)}, and the bench allows for ${formatDb(baseStation.twoPortOffsetDb, 1)}.`;
    if (Math.abs(addedDb - baseStation.twoPortOffsetDb) <= PORT_TOLERANCE_DB) return found;
    advice.push(
      `Set the tester's twoPortOffsetDb to ${roundTo(addedDb, 1)} and its twoPortPaDb to ${twoPortPaDbOf(baseStation)}, if both of the device's receivers are on and the cables are alike. Then check again.`,
    );
    throw new Finding(found);
  };
  const finish = async () => {
    await instruments.tester.rfOff();
    if (instruments.virtualOperator) await arrange(setting, { cables: 0, padDb: 0, request: '' });
    else if (cabling)
      advice.push(
        `${cabling.padDb ? 'Take the attenuator out of the cable. ' : ''}The device is still on a cable: put it back in the chamber.`,
      );
  };
  return [
    [`A ${PAD_DB} dB level step`, levelStep],
    ['One port against two', twoPorts],
    ['RF off', finish, true],
  ];
}

async function arrange({ instruments, bench, recable }: SelfCheckSetting, wanted: Cabling): Promise<void> {
  const { tester, virtualOperator } = instruments;
  await tester.rfOff();
  if (!virtualOperator) {
    if (await recable(wanted.request, wanted.cables)) return;
    throw new NotChecked(`It needs someone at the bench to do this: ${wanted.request}`);
  }
  await virtualOperator.arrange({ ...usualArrangement(bench), cables: wanted.cables }).catch((error: unknown) => {
    throw error instanceof Refused ? new NotChecked(error.message) : error;
  });
  await virtualOperator.setPad(wanted.padDb);
}

/** The tester's level at which half the blocks are decoded, to 0.1 dB. It is approached from above. */
async function findEdgeDbm(setting: SelfCheckSetting, { cables, padDb }: Cabling): Promise<number> {
  const { instruments, bench, band, signal } = setting;
  const { tester } = instruments;
  const decodesAt = async (levelDbm: number) => {
    await tester.setLevel(levelDbm);
    return podOf([await tester.measure(BATCH_SUBFRAMES, signal)]) >= 0.5;
  };
  const carrier = carrierFor(bench, band, cables === 2 ? '2x2' : '1x1', 'cable');
  let goodDbm = strongLevelDbm(bench);
  await tester.setUp({ ...carrier, pathLossDb: carrier.pathLossDb + padDb }, goodDbm, signal);
  await tester.connect(signal);
  if (!(await decodesAt(goodDbm)))
    throw new InstrumentError(`The device decodes too little even at ${formatDbm(goodDbm, 1)}. Check the cables.`);
  for (; await decodesAt(goodDbm - STRIDE_DB); goodDbm -= STRIDE_DB) {
    signal.throwIfAborted();
    if (goodDbm - 2 * STRIDE_DB < bench.baseStation.minLevelDbm)
      throw new InstrumentError("The device still decodes at the tester's lowest level.");
  }
  for (let halving = 1; halving <= HALVINGS; halving++)
    if (await decodesAt(goodDbm - STRIDE_DB / 2 ** halving)) goodDbm -= STRIDE_DB / 2 ** halving;
  // A device that has gone silent would pass for an edge.
  if (!(await decodesAt(goodDbm + STRIDE_DB)))
    throw new InstrumentError('The device stopped answering while its edge was sought. Check again.');
  return goodDbm;
}
