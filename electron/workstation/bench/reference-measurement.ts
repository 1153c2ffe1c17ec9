import type { Instruments } from '../../../drivers/instruments';
import { VIRTUAL_MAKER } from '../../../drivers/virtual/instrument';
import { requireVirtualLoading, type Bench } from '../../../shared/bench/bench';
import type { ChamberCalibration } from '../../../shared/bench/calibration/calibration';
import { pointsOf, type ReferenceSettings } from '../../../shared/bench/calibration/settings';
import { emptySums, mergeSums, type Sweep } from '../../../shared/bench/calibration/sums';
import { InputError, InstrumentError, messageOf } from '../../../shared/base/errors';
import { formatDuration } from '../../../shared/base/format';
import { Stirring } from '../run/stirring';
import type { Services } from '../services';

const SWEEPS_A_BATCH = 25;
const PROGRESS_EVERY_MS = 100;

const SELF_STIRRING =
  'Stirbench does not drive these stirrers, so it swept while they moved. If the field changes during a sweep, the coherence bandwidth reads low: check that a wider IF bandwidth gives the same.';

/** Sweeps the analyser at each stirrer position. It is one of the bench's tools, so it stops when they are stopped. */
export async function measureChamber(
  services: Services,
  bench: Bench,
  settings: ReferenceSettings,
): Promise<ChamberCalibration> {
  requireVirtualLoading(bench, settings.loading);
  return services.benchTools.use(bench, {}, async (instruments, signal) => {
    const stirring = new Stirring(instruments, async () => {});
    const cancel = () => instruments.cancel();
    signal.addEventListener('abort', cancel);
    const outcome = await sweepPositions(services, instruments, stirring, settings, signal).then(
      (chamber) => ({ chamber: { ...chamber, simulated: chamber.simulated || bench.simulated } }),
      (error: unknown) => ({ error: signal.aborted ? (signal.reason as unknown) : error }),
    );
    signal.removeEventListener('abort', cancel);
    const danger = await stopStirrers(stirring);
    if ('error' in outcome) throw danger ? new InstrumentError(`${messageOf(outcome.error)} ${danger}`) : outcome.error;
    return { ...outcome.chamber, warnings: [...outcome.chamber.warnings, ...(danger ? [danger] : [])] };
  });
}

/** A second try gets a fresh connection. Gives what the user must do if that fails too. */
function stopStirrers(stirring: Stirring): Promise<string | null> {
  return stirring
    .stop()
    .catch(() => stirring.stop())
    .then(
      () => null,
      (error: unknown) => `The stirrers may still be moving: stop them at the controller. ${messageOf(error)}`,
    );
}

async function sweepPositions(
  services: Services,
  { analyser, stirrers, virtualOperator }: Instruments,
  stirring: Stirring,
  settings: ReferenceSettings,
  signal: AbortSignal,
): Promise<ChamberCalibration> {
  if (!analyser) throw new InputError('This bench has no network analyser. Add one, or read its files.');
  const { loading, positions, startMhz, stopMhz, ifBandwidthHz, powerDbm, referenceEfficiencyDb } = settings;
  const isDriven = stirrers.length > 0;
  const simulated = (await analyser.identify()).includes(VIRTUAL_MAKER);
  await virtualOperator?.arrange({ loading, cables: 0, isStirring: true });
  const [startHz, stopHz] = [Math.round(startMhz * 1e6), Math.round(stopMhz * 1e6)];
  const stimulus = { startHz, stopHz, points: pointsOf(settings), ifBandwidthHz, powerDbm };
  const { frequenciesHz, warnings } = await analyser.setUp(stimulus);
  const sums = emptySums(frequenciesHz);
  const sweeps: Sweep[] = [];
  const startMs = performance.now();
  for (let position = 0, toldMs = -Infinity; position < positions; position++) {
    await (isDriven ? stirring.holdAt(position, signal) : stirring.turn(position));
    sweeps.push({ s21: await analyser.sweep('S21', signal), s22: await analyser.sweep('S22', signal) });
    const progress = (position + 1) / positions;
    if (sweeps.length === SWEEPS_A_BATCH || progress === 1)
      mergeSums(sums, await services.pool.run('sumSweeps', frequenciesHz, sweeps.splice(0)));
    if (performance.now() - toldMs < PROGRESS_EVERY_MS) continue;
    toldMs = performance.now();
    const left = formatDuration(((toldMs - startMs) / 1000) * (1 / progress - 1));
    services.emit({
      type: 'progress',
      task: 'calibration',
      progress,
      text: `Position ${position + 1} of ${positions}, about ${left} left`,
    });
  }
  const chamber = await services.pool.run('estimateChamber', sums, {
    source: 'analyser',
    simulated,
    referenceEfficiencyDb,
  });
  return { ...chamber, warnings: [...warnings, ...chamber.warnings, ...(isDriven ? [] : [SELF_STIRRING])] };
}
