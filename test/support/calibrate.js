import { ChamberFiles } from '../../electron/workstation/bench/chamber-files';
import { CHAMBER_TASKS } from '../../electron/workstation/workers/chamber-tasks';
import { chamberCalibrationSchema } from '../../shared/bench/calibration/calibration';
import { batchesOf, fileSetSettingsSchema } from '../../shared/bench/calibration/settings';

const inThisThread = { size: 1, run: async (name, ...parameters) => CHAMBER_TASKS[name](...parameters) };

/** Calibrates from `[name, text or bytes]` pairs, and checks that the result could be saved. */
export async function calibrateFiles(files, settings = {}) {
  const set = new ChamberFiles(inThisThread, fileSetSettingsSchema.parse(settings));
  const sized = files.map(([name, content]) => ({ name, bytes: Buffer.from(content), size: content.length }));
  for (const batch of batchesOf(sized)) await set.add(batch);
  return chamberCalibrationSchema.parse(JSON.parse(JSON.stringify(await set.finish())));
}
