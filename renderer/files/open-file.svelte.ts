import type { SentFile } from '../../shared/api/api';
import { fileSettingsSchema, type FileAnalysis, type FileSettings } from '../../shared/files/file-request';
import type { LinkSettings } from '../../shared/model/link';
import { app } from '../lib/app.svelte';
import { toSentFile } from '../lib/files';

/** The file on the Files screen. It stays while the user looks at another screen. */
export const opened = $state<{ file: SentFile | null; settings: FileSettings }>({
  file: null,
  settings: fileSettingsSchema.parse({ tx: 1, rx: 1, nfd: 1 }),
});

let takenSetUp: string | undefined;

/** Our own export says how each curve was measured. The form takes that once, and the user may then change it. */
export function takeSetUp(setUp: LinkSettings | undefined): void {
  if (!setUp || JSON.stringify(setUp) === takenSetUp) return;
  takenSetUp = JSON.stringify(setUp);
  const cleared = { nfd: undefined, coherenceBandwidthMhz: undefined, delaySpreadNs: undefined, mcs: undefined };
  Object.assign(opened.settings, cleared, setUp);
}

export async function openFile(file: File): Promise<void> {
  const sent = await app.attempt(() => toSentFile(file));
  if (sent) showFile(sent);
}

/** The set-up carries over to the next file; the answers about the last file's layout and levels do not. */
export function showFile(sent: SentFile): void {
  const { kind, tx, rx, nfd, bandwidthMhz, coherenceBandwidthMhz, delaySpreadNs, mcs, frequencyModel, bler } =
    opened.settings;
  const setUp = { kind, tx, rx, nfd, bandwidthMhz, coherenceBandwidthMhz, delaySpreadNs, mcs, frequencyModel, bler };
  opened.settings = { ...fileSettingsSchema.parse({}), ...setUp };
  opened.file = sent;
  takenSetUp = undefined;
  app.show('Files');
}

/** Files that later ones are read against: a conducted curve, the other method's TIS, a 1x1 curve in flat fading. */
export const references = $state<{ file: SentFile; settings: FileSettings; analysis: FileAnalysis }[]>([]);
