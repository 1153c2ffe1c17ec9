import { testerTraitsOf } from '../../../../drivers/models';
import { pollUntil } from '../../../../drivers/roles/poll';
import { arrival, nearbyTargetDeg } from '../../../../drivers/roles/positioner';
import type { Stirrer } from '../../../../drivers/roles';
import type { SelfCheck } from '../../../../shared/api/calls/bench';
import { InstrumentError, messageOf } from '../../../../shared/base/errors';
import { range } from '../../../../shared/math/stats';
import { twoPortWarning } from '../../../../shared/bench/two-ports';
import { cableChecks } from './by-cable';
import { Finding, NotChecked, type Check, type SelfCheckSetting } from './check';
import { callChecks } from './tester';

type Findings = Pick<SelfCheck, 'outcomes' | 'notChecked' | 'advice'>;

function stirrerChecks(stirrer: Stirrer, signal: AbortSignal): Check[] {
  const turn = async () => {
    const fromDeg = await stirrer.positionDeg();
    await stirrer.turn();
    if (!(await pollUntil(async () => (await stirrer.positionDeg()) !== fromDeg, 10_000, signal)))
      throw new InstrumentError('Its position did not change.');
  };
  const seek = async () => {
    const targetDeg = await nearbyTargetDeg(stirrer);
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
  given: Omit<SelfCheckSetting, 'advice' | 'refusals'>,
  refusals: string[],
  onStep: (progress: number, text: string) => void,
): Promise<Findings> {
  const { outcomes, notChecked, advice }: Findings = { outcomes: [], notChecked: [], advice: [] };
  const setting = { ...given, advice, refusals };
  const { signal } = setting;
  const { tester, stirrers, antennaSwitch, analyser } = setting.instruments;
  const parts = [
    { instrument: tester, groups: [...callChecks(setting), cableChecks(setting)] },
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
  for (const [index, { instrument, groups }] of parts.entries()) {
    const attempt = async ([check, run]: Check) => {
      onStep(index / parts.length, `${instrument.name}: ${check}`);
      const { detail, error } = await run().then(
        (text) => ({ detail: text ?? '', error: null }),
        (error: unknown) => ({ detail: messageOf(error), error }),
      );
      if (error instanceof NotChecked) notChecked.push({ instrument: instrument.name, check, detail });
      else
        outcomes.push({
          instrument: instrument.name,
          check,
          passed: !error && refusals.length === 0,
          detail: [...refusals.splice(0), detail].join(' ').trim(),
        });
      return !error || error instanceof NotChecked || error instanceof Finding;
    };
    if (signal.aborted || !(await attempt(['Identify', () => instrument.identify()]))) continue;
    for (const group of groups) {
      let goesOn = !signal.aborted;
      for (const check of goesOn ? group : [])
        if (check[2] || (goesOn && !signal.aborted)) goesOn = await attempt(check);
        else notChecked.push({ instrument: instrument.name, check: check[0], detail: 'It was not reached.' });
    }
  }
  if (signal.aborted)
    outcomes.push({ instrument: 'Bench', check: 'Finish', passed: false, detail: 'The self-check was stopped.' });
  const doubt = twoPortWarning([{ antennas: '2x2' }], setting.bench, testerTraitsOf(setting.bench));
  return { outcomes, notChecked, advice: doubt ? [...advice, doubt] : advice };
}
