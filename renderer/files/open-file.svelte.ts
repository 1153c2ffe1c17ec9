import type { SentFile } from '../../shared/api/api';
import { fileSettingsSchema, type FileAnalysis, type FileSettings } from '../../shared/files/file-request';
import type { ImportPreview } from '../../shared/formats/import-options';
import { kindOf } from '../../shared/methods';
import { app } from '../lib/app.svelte';
import { toSentFile } from '../lib/files';

export interface Reference {
  file: SentFile;
  settings: FileSettings;
  analysis: FileAnalysis;
}

/** What the Files screen holds. It stays while the user looks at another screen. */
class Opened {
  /** Files are told apart by identity, since their text may run to 130 MB. */
  file = $state.raw<SentFile | null>(null);
  settings = $state(fileSettingsSchema.parse({ tx: 1, rx: 1, nfd: 1 }));
  /** Files that later ones are read against: a conducted curve, the other method's TIS, a 1x1 curve in flat fading. */
  references = $state.raw<Reference[]>([]);

  readonly isPower = $derived(kindOf(this.settings).fromPowerFile !== undefined);

  /** Only what the form shows: a field that is out of sight must neither count nor be at fault. */
  get stated(): FileSettings {
    const { frequencyMhz, ...ofCurve } = $state.snapshot(this.settings);
    if (!this.isPower) return ofCurve;
    const { kind, columns, decimal, curve, pathLossDb, independentPositions } = ofCurve;
    const ofPower = { kind, columns, decimal, curve, pathLossDb, independentPositions, frequencyMhz };
    return { ...fileSettingsSchema.parse({}), ...ofPower };
  }
}

export const opened = new Opened();

let takenSetUp: string | undefined;

/** Our own export says how each curve was measured. The form takes that once, and the user may then change it. */
export function takeSetUp(preview: ImportPreview | null): void {
  const isChosen = preview && (preview.curves.length <= 1 || opened.settings.curve !== undefined);
  if (!isChosen || !preview.setUp) return;
  const setUp = { ...preview.setUp, kind: preview.kind ?? opened.settings.kind };
  if (JSON.stringify(setUp) === takenSetUp) return;
  takenSetUp = JSON.stringify(setUp);
  const cleared = { nfd: undefined, coherenceBandwidthMhz: undefined, delaySpreadNs: undefined, mcs: undefined };
  Object.assign(opened.settings, cleared, setUp);
}

let lastChosen: File | undefined;

export async function openFile(file: File): Promise<void> {
  lastChosen = file;
  const sent = await app.attempt(() => toSentFile(file));
  if (sent && file === lastChosen) showFile(sent);
}

/** The set-up carries over to the next file; the answers about the last file's layout and levels do not. */
export function showFile(sent: SentFile): void {
  const { kind, tx, rx, nfd, bandwidthMhz, coherenceBandwidthMhz, delaySpreadNs, mcs, frequencyModel, bler } =
    opened.settings;
  const setUp = { kind, tx, rx, nfd, bandwidthMhz, coherenceBandwidthMhz, delaySpreadNs, mcs, frequencyModel, bler };
  opened.settings = { ...fileSettingsSchema.parse({}), ...setUp };
  opened.file = { ...sent };
  sameReferences = new WeakSet(
    opened.references.map(({ file }) => file).filter(({ base64 }) => base64 === sent.base64),
  );
  takenSetUp = undefined;
  app.show('Files');
}

/** The references' files that have the bytes of the open one. */
let sameReferences = new WeakSet<SentFile>();

/** A curve is not read against itself. */
export const isOpen = ({ file, settings }: Reference): boolean =>
  (file === opened.file || sameReferences.has(file)) && settings.curve === opened.settings.curve;
