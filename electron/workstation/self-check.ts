import type { Instruments } from '../../drivers/instruments';
import { pollUntil } from '../../drivers/poll';
import { arrival } from '../../drivers/positioner';
import type { Stirrer } from '../../drivers/roles';
import { podOf } from '../../shared/analysis/curve';
import type { Bench } from '../../shared/bench';
import type { CheckOutcome } from '../../shared/calls/bench';
import { InstrumentError, messageOf } from '../../shared/errors';
import { formatDbm, formatPercent } from '../../shared/format';
import { earfcnOf } from '../../shared/lte/bands';
import { range } from '../../shared/math/stats';
import { ANTENNA_MODES } from '../../shared/model/link';
import { BATCH_SUBFRAMES } from './procedures/procedure';

/** Strong enough to attach through any likely chamber, and harmless to a device on a cable. */
const LEVEL_DBM = -30;

/** A step of the check. One that `cleansUp` runs even when an earlier one has failed, or the user has stopped. */
type Check = [name: string, run: () => Promise<string | void>, cleansUp?: true];

function testerChecks({ tester }: Instruments, bench: Bench, band: number, signal: AbortSignal): Check[][] {
  const levelDbm = Math.min(LEVEL_DBM, bench.baseStation.maxLevelDbm);
  return ANTENNA_MODES.map((antennas) => [
    [
      `Set up band ${band}, ${antennas}`,
      () =>
        tester.setUp(
          { band, earfcn: earfcnOf(band, 'mid', 10), bandwidthMhz: 10, antennas, mcs: 19, pathLossDb: 30 },
          levelDbm,
          signal,
        ),
    ],
    [`Attach and connect, ${antennas}`, () => tester.connect(signal)],
    [
      `Count blocks, ${antennas}`,
      async () =>
        `${formatPercent(podOf([await tester.measure(BATCH_SUBFRAMES, signal)]))} at ${formatDbm(levelDbm, 1)}`,
    ],
    ['RF off', () => tester.rfOff(), true],
  ]);
}

function stirrerChecks(stirrer: Stirrer, signal: AbortSignal): Check[] {
  const turn = async () => {
    const fromDeg = await stirrer.positionDeg();
    await stirrer.turn();
    if (!(await pollUntil(async () => (await stirrer.positionDeg()) !== fromDeg, 10_000, signal)))
      throw new InstrumentError('Its position did not change.');
  };
  const seek = async () => {
    const targetDeg = Math.abs(Math.round(await stirrer.positionDeg()) - 20);
    await stirrer.seek(targetDeg);
    return `reached ${await arrival(stirrer, targetDeg, signal)}°`;
  };
  return [
    ['Turn', turn],
    ['Stop', () => stirrer.stop()],
    ['Seek', seek],
    ['Stop again', () => stirrer.stop(), true],
  ];
}

/**
 * Takes every driver through all that it can do. A refused setting does not end the check: `refusals` collects them,
 * so that one run shows all that differs on a lab's instruments.
 */
export async function runSelfCheck(
  instruments: Instruments,
  bench: Bench,
  band: number,
  refusals: string[],
  signal: AbortSignal,
  onStep: (progress: number, text: string) => void,
): Promise<CheckOutcome[]> {
  const { tester, stirrers, antennaSwitch, analyser } = instruments;
  const parts = [
    { instrument: tester, groups: testerChecks(instruments, bench, band, signal) },
    ...stirrers.map((stirrer) => ({ instrument: stirrer, groups: [stirrerChecks(stirrer, signal)] })),
    ...(antennaSwitch
      ? [
          {
            instrument: antennaSwitch,
            groups: range(antennaSwitch.antennaCount).map((index): Check[] => [
              [`Select antenna ${index + 1}`, () => antennaSwitch.select(index)],
            ]),
          },
        ]
      : []),
    ...(analyser
      ? [{ instrument: analyser, groups: [[['Sweep', () => analyser.selfCheck(signal)] satisfies Check]] }]
      : []),
  ];
  const outcomes: CheckOutcome[] = [];
  for (const [index, { instrument, groups }] of parts.entries()) {
    const attempt = async ([check, run]: Check) => {
      onStep(index / parts.length, `${instrument.name}: ${check}`);
      const { detail, hasFailed } = await run().then(
        (text) => ({ detail: text ?? '', hasFailed: false }),
        (error: unknown) => ({ detail: messageOf(error), hasFailed: true }),
      );
      outcomes.push({
        instrument: instrument.name,
        check,
        passed: !hasFailed && refusals.length === 0,
        detail: [...refusals.splice(0), detail].join(' ').trim(),
      });
      return !hasFailed;
    };
    if (signal.aborted || !(await attempt(['Identify', () => instrument.identify()]))) continue;
    for (const group of groups) {
      let goesOn = !signal.aborted;
      for (const check of goesOn ? group : [])
        if (check[2] || (goesOn && !signal.aborted)) goesOn = await attempt(check);
    }
  }
  if (signal.aborted)
    outcomes.push({ instrument: 'Bench', check: 'Finish', passed: false, detail: 'The self-check was stopped.' });
  return outcomes;
}
