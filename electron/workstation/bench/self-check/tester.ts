import { formatDbm, formatDuration, formatPercent } from '../../../../shared/base/format';
import { podOf } from '../../../../shared/lte/batch';
import { BATCH_SUBFRAMES } from '../../../../shared/methods/common/procedure';
import { ANTENNA_MODES } from '../../../../shared/model/link';
import { carrierFor, strongLevelDbm } from './carriers';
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
    ['Change band within the call', () => changeBand(setting)],
  ];
  return ANTENNA_MODES.map((antennas) => [
    [`Set up band ${band}, ${antennas}`, () => tester.setUp(carrierFor(bench, band, antennas, path), levelDbm, signal)],
    [`Attach and connect, ${antennas}`, () => tester.connect(signal)],
    [
      `Count blocks, ${antennas}`,
      async () =>
        `${formatPercent(podOf([await tester.measure(BATCH_SUBFRAMES, signal)]))} at ${formatDbm(levelDbm, 1)}`,
    ],
    ...(antennas === '1x1' ? withinTheCall : []),
    ['RF off', () => tester.rfOff(), true],
  ]);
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
