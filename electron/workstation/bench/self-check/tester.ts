import { NoAttach, Refused } from '../../../../drivers/roles';
import { messageOf } from '../../../../shared/base/errors';
import { formatCount, formatDbm, formatDuration, formatPercent } from '../../../../shared/base/format';
import { replayRefusal } from '../../../../shared/bench/replay';
import { uplinkMhz } from '../../../../shared/lte/bands';
import { podOf } from '../../../../shared/lte/batch';
import { powerUplinkFor } from '../../../../shared/lte/uplink';
import { BATCH_SUBFRAMES } from '../../../../shared/methods/common/procedure';
import { meanPowerDbm } from '../../../../shared/methods/trp/power';
import { ANTENNA_MODES, streamCount } from '../../../../shared/model/link';
import { carrierFor, lossAt, strongLevelDbm } from './carriers';
import { Finding, NotChecked, type Check, type SelfCheckSetting } from './check';

const TIMED_COUNTS = 5;

/** The interval of a result has been tested with up to about this much between counts. */
const LONGEST_OVERHEAD_MS = 1100;

/** A call in each antenna mode, with the device wherever it stands. */
export function callChecks(setting: SelfCheckSetting): Check[][] {
  const { instruments, bench, band, path, signal } = setting;
  const { tester } = instruments;
  const levelDbm = strongLevelDbm(bench);
  const withinTheCall: Check[] = [
    ['Time between counts', () => timeOverhead(setting)],
    ['Identify the device', () => describeDevice(setting)],
    ...ifSupported(
      setting,
      [["Read the device's power", () => readPower(setting)]],
      "The device's power cannot be measured",
    ),
    ['Change band within the call', () => changeBand(setting)],
  ];
  return ANTENNA_MODES.map((antennas) => {
    const carrier = carrierFor(bench, band, antennas, path);
    const call: Check[] = [
      [`Set up band ${band}, ${antennas}`, () => tester.setUp(carrier, levelDbm, signal)],
      [`Attach and connect, ${antennas}`, () => tester.connect(signal)],
      [
        `Count blocks, ${antennas}`,
        async () =>
          `${formatPercent(podOf([await tester.measure(BATCH_SUBFRAMES, signal)]))} at ${formatDbm(levelDbm, 1)}`,
      ],
    ];
    const unplayed = bench.virtual?.replay && replayRefusal(bench.virtual.replay, carrier, false);
    if (unplayed) return call.map(([name]): Check => [name, () => Promise.reject(new NotChecked(unplayed))]);
    return [
      ...(streamCount(antennas) === 2 ? ifSupported(setting, call, 'Two streams cannot be measured') : call),
      ...(antennas === '1x1' ? withinTheCall : []),
      ['RF off', () => tester.rfOff(), true],
    ];
  });
}

/** For what needs an option that a sound tester, or device, may lack. From the first refusal on, nothing is checked. */
function ifSupported({ refusals, advice }: SelfCheckSetting, checks: Check[], consequence: string): Check[] {
  let isLacking = false;
  return checks.map(([name, run]) => [
    name,
    async () => {
      if (isLacking) throw new NotChecked('It was not reached.');
      const detail = await run().catch((error: unknown) => {
        if (!(error instanceof Refused || error instanceof NoAttach || refusals.length > 0)) throw error;
        refusals.push(messageOf(error));
      });
      if (refusals.length === 0) return detail;
      isLacking = true;
      advice.push(`${consequence} on this bench. The tester may lack an option for that, or the device the ability.`);
      throw new NotChecked(refusals.splice(0).join(' '));
    },
  ]);
}

async function describeDevice({ instruments }: SelfCheckSetting): Promise<string> {
  const { imei, bands } = await instruments.tester.describeDevice();
  return `IMEI ${imei ?? 'not reported'}; bands ${bands?.join(', ') ?? 'not reported'}`;
}

/** At the channel's edge, where every kind of scheduling can put it. */
async function readPower({ instruments, bench, band, path, signal }: SelfCheckSetting): Promise<string> {
  const carrier = carrierFor(bench, band, '1x1', path);
  const frequencyMhz = uplinkMhz(band, carrier.earfcn);
  if (frequencyMhz === null) throw new NotChecked(`Band ${band} has no uplink on this channel.`);
  const pathLossDb = lossAt(bench, frequencyMhz, path) ?? carrier.pathLossDb;
  const uplink = { ...powerUplinkFor(carrier.bandwidthMhz, { start: 0 }), pathLossDb };
  const powersDbm = await instruments.tester.measurePower(uplink, BATCH_SUBFRAMES, signal);
  return `${formatDbm(meanPowerDbm(powersDbm), 1)} at the tester's port, from ${formatCount(powersDbm.length, 'reading')}`;
}

/** A virtual bench has a clock of its own. */
const nowMs = async ({ instruments }: SelfCheckSetting) =>
  (await instruments.virtualOperator?.nowMs()) ?? performance.now();

async function timeOverhead(setting: SelfCheckSetting): Promise<string> {
  const startMs = await nowMs(setting);
  for (let count = 0; count < TIMED_COUNTS; count++)
    await setting.instruments.tester.measure(BATCH_SUBFRAMES, setting.signal);
  const overheadMs = Math.max(0, Math.round(((await nowMs(setting)) - startMs) / TIMED_COUNTS - BATCH_SUBFRAMES));
  if (overheadMs <= LONGEST_OVERHEAD_MS) return `${overheadMs} ms; a run fits its batches to that`;
  setting.advice.push(
    'Reach the tester by a quicker route, such as its own LAN socket in place of a gateway, and switch off its screen updates.',
  );
  throw new Finding(`${overheadMs} ms pass between counts, so most of a run would be spent waiting.`);
}

async function changeBand(setting: SelfCheckSetting): Promise<string> {
  const { instruments, bench, band, secondBand, path, signal } = setting;
  if (!bench.baseStation.retunes) throw new NotChecked('The bench has retunes set to false.');
  const startMs = await nowMs(setting);
  if (await instruments.tester.retune(carrierFor(bench, secondBand, '1x1', path), strongLevelDbm(bench), signal)) {
    const seconds = ((await nowMs(setting)) - startMs) / 1000;
    const { ack, nack } = await instruments.tester.measure(BATCH_SUBFRAMES, signal);
    if (ack + nack > 0) return `band ${band} to ${secondBand} in ${formatDuration(seconds)}`;
  }
  setting.advice.push(
    `If the device supports band ${secondBand}, set the tester's retunes to false, so that no step waits for a change that fails. If it does not, check again with a second band that it supports.`,
  );
  throw new Finding(`The device did not follow from band ${band} to band ${secondBand}.`);
}
