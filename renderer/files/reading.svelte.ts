import type { SentFile } from '../../shared/api/api';
import type { SentReading } from '../../shared/api/sent-reading';
import { messageOf } from '../../shared/base/errors';
import { fileSettingsSchema, type FileSettings } from '../../shared/files/file-request';
import { call, listen } from '../lib/workstation';
import { opened, takeSetUp } from './open-file.svelte';

/** A file is sent in parts, so that neither the page nor the main process stalls on it. A multiple of four. */
const PART_CHARACTERS = 2_000_000;

/** The pause in typing after which a file is read again. */
const QUIET_MS = 250;

/** A read that takes longer gets a bar. */
const SLOW_MS = 400;

const keyOf = (settings: FileSettings | null) =>
  JSON.stringify(settings && fileSettingsSchema.safeParse(settings).data);

/** The reading of the open file. It goes on, and is kept, while the user looks at another screen. */
class Reading {
  /** While a newer read is pending, this is still the older one's. */
  value = $state.raw<SentReading | null>(null);
  error = $state<string | null>(null);
  isPending = $state(false);
  isCancelled = $state(false);
  /** Null until the read has proved slow. */
  progress = $state.raw<{ doing: 'Opening' | 'Reading'; share: number } | null>(null);

  private asked: { file: SentFile; settings: FileSettings | null } | null = null;
  private held: { file: SentFile; heldId: string } | null = null;
  private controller = new AbortController();
  private onProgress: (readId: string, share: number) => void = () => {};

  constructor() {
    listen(
      (event) => event.type === 'progress' && event.task === 'file' && this.onProgress(event.readId, event.progress),
    );
  }

  /** Reads anew if either has changed. The settings are null while the form is at fault. */
  follow(file: SentFile, settings: FileSettings | null): void {
    const isNew = file !== this.asked?.file;
    if (!isNew && keyOf(settings) === keyOf(this.asked!.settings)) return;
    this.asked = { file, settings };
    if (isNew) this.value = null;
    this.start(isNew ? 0 : QUIET_MS);
  }

  again(): void {
    this.held = this.error ? null : this.held;
    this.start(0);
  }

  cancel(): void {
    this.controller.abort();
    this.settle(null, null);
    this.isCancelled = true;
  }

  private start(delayMs: number): void {
    const { file, settings } = this.asked!;
    this.controller.abort();
    if (!settings) return this.settle(null, null);
    const { signal } = (this.controller = new AbortController());
    [this.isPending, this.isCancelled, this.error] = [true, false, null];
    if (this.progress) this.progress = { ...this.progress, share: 0 };
    const timer = setTimeout(() => {
      this.read(file, settings, signal).then(
        (value) => signal.aborted || this.take(value),
        (error: unknown) => signal.aborted || this.settle(null, messageOf(error)),
      );
    }, delayMs);
    signal.addEventListener('abort', () => clearTimeout(timer));
  }

  private async read(file: SentFile, settings: FileSettings, signal: AbortSignal): Promise<SentReading> {
    let latest: typeof this.progress = null;
    let isSlow = this.progress !== null;
    const show = (progress = latest) => {
      latest = progress;
      if (isSlow && !signal.aborted) this.progress = progress;
    };
    const timer = setTimeout(() => ((isSlow = true), show()), SLOW_MS);
    const readId = crypto.randomUUID();
    const cancel = () => void call('cancelReadFile', { readId }).catch(() => {});
    try {
      if (this.held?.file !== file)
        this.held = { file, heldId: await hold(file, signal, (share) => show({ doing: 'Opening', share })) };
      signal.throwIfAborted();
      signal.addEventListener('abort', cancel);
      show({ doing: 'Reading', share: 0 });
      this.onProgress = (id, share) => id === readId && show({ doing: 'Reading', share });
      return await call('readFile', { heldId: this.held.heldId, settings, readId });
    } finally {
      isSlow = false;
      clearTimeout(timer);
      signal.removeEventListener('abort', cancel);
    }
  }

  /** Where the file states its own set-up, what was read with another is never shown. */
  private take(value: SentReading): void {
    const before = keyOf(opened.stated);
    takeSetUp(value.preview);
    if (keyOf(opened.stated) === before) this.settle(value, null);
  }

  /** Without a value, the columns stay in sight and the figures do not. */
  private settle(value: SentReading | null, error: string | null): void {
    this.value = value ?? (this.value && { preview: this.value.preview, analysis: null, problem: null, choices: [] });
    [this.error, this.isPending, this.isCancelled, this.progress] = [error, false, false, null];
  }
}

async function hold({ name, base64 }: SentFile, signal: AbortSignal, onProgress: (share: number) => void) {
  let heldId: string | undefined;
  for (let sent = 0; heldId === undefined || sent < base64.length; sent += PART_CHARACTERS) {
    onProgress(sent / (base64.length || 1));
    const file = { name, base64: base64.slice(sent, sent + PART_CHARACTERS) };
    ({ heldId } = await call('holdFile', { file, heldId }));
    signal.throwIfAborted();
  }
  return heldId;
}

export const reading = new Reading();
