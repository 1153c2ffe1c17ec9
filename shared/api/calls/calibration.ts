import { fileSchema } from '../../base/sent-file';
import { z } from '../../base/validate';
import type { CableTable } from '../../bench/calibration/cable-loss';
import type { ChamberCalibration } from '../../bench/calibration/calibration';
import {
  fileSetSettingsSchema,
  MOST_FILES_A_BATCH,
  referenceSettingsSchema,
  type PortQuestion,
} from '../../bench/calibration/settings';
import type { CableReading } from '../../files/cable/account';
import { cableOptionsSchema } from '../../files/cable/options';
import { id, returns } from './parts';

export const CALIBRATION_CALLS = {
  /** `stopBenchTool` cancels it. */
  measureChamber: returns<ChamberCalibration>()({ benchId: id, settings: referenceSettingsSchema }),
  /** A set of files is sent in batches, in the order of their positions. Beginning a set drops any earlier one. */
  beginChamberFiles: returns<{ id: string }>()({ settings: fileSetSettingsSchema }),
  addChamberFiles: returns<void>()({ id, files: z.array(fileSchema).min(1).max(MOST_FILES_A_BATCH) }),
  /** Null where the ports are clear. Otherwise finishing would be refused with this question. */
  askChamberPorts: returns<PortQuestion | null>()({ id }),
  /** Frees a set that will not be finished. */
  dropChamberFiles: returns<void>()({ id }),
  finishChamberFiles: returns<ChamberCalibration>()({ id }),
  readCableLoss: returns<CableTable>()({ file: fileSchema, options: cableOptionsSchema.optional() }),
  /** The same with what was read. What `readCableLoss` refuses comes back as a question. */
  examineCableLoss: returns<CableReading>()({ file: fileSchema, options: cableOptionsSchema.optional() }),
};
