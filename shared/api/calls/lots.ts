import { fileSchema, type SentFile } from '../../base/sent-file';
import { nameSchema, z } from '../../base/validate';
import type { ControlChart, LotSummary, LotView, SerialCheck } from '../../campaign/lot';
import { document, id, name, returns } from './parts';

const serial = nameSchema.min(1, 'scan or type a serial');

export const LOT_CALLS = {
  /** Newest first. */
  listLots: returns<LotSummary[]>()({}),
  /** With `isNew`, a used name is refused. What is left out stays as it was. */
  saveLot: returns<void>()({
    name,
    plan: document,
    benchId: id.nullable(),
    customer: nameSchema.optional(),
    order: nameSchema.optional(),
    deviceCount: z.int().min(1).nullable().optional(),
    isNew: z.boolean().default(false),
  }),
  getLot: returns<LotView>()({ name }),
  /** The same as JSON text. Electron copies a large lot's many objects to the page more slowly than it is read. */
  getLotText: returns<string>()({ name }),
  checkSerial: returns<SerialCheck>()({ serial: nameSchema, lot: name.optional() }),
  /** Whether the reference device has moved past its limits on the lot's bench. */
  checkLot: returns<{ warnings: string[] }>()({ name }),
  /** A serial that the lot already has is a retest. */
  startLotDevice: returns<{ id: string }>()({ name, serial }),
  correctSerial: returns<void>()({ id, serial, reason: z.string().trim().max(500).default('') }),
  /** A new lot takes the plan of the first campaign. */
  addToLot: returns<void>()({ name, ids: z.array(id).min(1).max(10_000) }),
  /** The campaigns stay in the history. */
  removeFromLot: returns<void>()({ name, ids: z.array(id).min(1).max(10_000) }),
  exportLot: returns<SentFile>()({ name }),
  importLot: returns<{ name: string }>()({ file: fileSchema }),
  setReference: returns<void>()({ serial, isReference: z.boolean() }),
  /** The serials of the lab's reference devices. */
  listReferences: returns<string[]>()({}),
  getControlCharts: returns<ControlChart[]>()({}),
};
