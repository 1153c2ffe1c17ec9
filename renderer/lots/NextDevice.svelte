<script lang="ts">
  import type { LotView, SerialCheck } from '../../shared/campaign/lot';
  import Notice from '../components/basic/Notice.svelte';
  import { deafToScanners, isConfirmKey, isText } from '../components/shell/input-guards';
  import { app } from '../lib/app.svelte';
  import { call } from '../lib/workstation';
  import LastDevice from './LastDevice.svelte';
  import { lastAttempt } from './lot-rows';

  /** While `isStale`, the lot is being read again. */
  const { lot, isStale }: { lot: LotView; isStale: boolean } = $props();
  let input: HTMLInputElement;
  let typed = $state('');
  let checked = $state.raw<(SerialCheck & { serial: string }) | null>(null);
  let isStarting = $state(false);
  let startedId = $state('');

  const serial = $derived(typed.trim());
  const shown = $derived(checked?.serial === serial ? checked : null);
  const last = $derived(lastAttempt(lot, app.live?.campaignId));
  const isLotsRun = $derived(app.live !== null && [startedId, last?.attempt.campaignId].includes(app.live.campaignId));
  const bench = $derived(app.benches.find(({ id }) => id === lot.benchId)?.bench);
  const hasDialog = () => document.querySelector('dialog[open]') !== null;

  /** Selected, so that the next scan replaces it. */
  function takeCursor() {
    input.focus();
    input.select();
  }

  $effect(() => {
    void app.runVersion;
    checked = null;
    if (!app.isRunning && document.activeElement !== input) takeCursor();
  });

  $effect(() => {
    app.showsEnding = isStarting || isLotsRun;
    return () => (app.showsEnding = false);
  });

  async function check() {
    const asked = serial;
    const found = asked
      ? await app.attempt(() => call('checkSerial', { serial: asked, lot: lot.name }))
      : { notices: ['The serial is blank. Scan or type it first.'], isRetest: false };
    checked = found ? { ...found, serial: asked } : null;
    return checked;
  }

  /** A notice that has not yet been on the screen holds the start back once. */
  async function start() {
    if (isStarting || app.isRunning) return;
    isStarting = true;
    const chosen = serial;
    if ((shown || (await check())?.notices.length === 0) && chosen) {
      const started = await app.attempt(() => call('startLotDevice', { name: lot.name, serial: chosen }));
      if (started) [startedId, typed, checked] = [started.id, serial === chosen ? '' : typed, null];
    }
    isStarting = false;
    takeCursor();
  }

  function onkeydown(event: KeyboardEvent) {
    if (hasDialog()) return;
    if (isConfirmKey(event)) {
      event.preventDefault();
      void start();
    } else if (event.key === 'Enter' && event.target === input && !event.repeat) {
      takeCursor();
      void check();
    } else if (isText(event) && !(event.target as Element).matches('input, select')) takeCursor();
  }
</script>

<svelte:window {onkeydown} />

<section class="panel stack" aria-label="Next device">
  <div class="row parts">
    <LastDevice {last} {isLotsRun} {isStale} />
    <div>
      <label for="next-serial" class="muted small">Serial</label>
      <div class="row">
        <input
          id="next-serial"
          autocomplete="off"
          spellcheck="false"
          maxlength="200"
          class:long={typed.length > 16}
          bind:this={input}
          bind:value={typed}
          onchange={check}
        />
        <button
          class="primary"
          aria-keyshortcuts="F9 Control+Enter"
          disabled={app.isRunning || !bench}
          data-once
          {@attach deafToScanners}
          onclick={start}
        >
          Chamber is closed: {shown?.isRetest ? 'retest' : 'start'} <kbd>F9</kbd>
        </button>
      </div>
      <p class="muted small clipped" role="status" data-testid="scan-state">
        {shown?.serial && !app.isRunning ? 'Close the chamber, then press F9' : 'Scan or type the next serial'}
        {bench ? `· ${bench.name}` : ''}{lot.plan.stopAtVerdict ? ' · screening' : ''}
      </p>
    </div>
  </div>
  {#if !bench}<Notice tone="warn">
      This lot's bench is not saved here. Choose one under Details to go on measuring.
    </Notice>{/if}
  {#each shown?.notices ?? [] as notice (notice)}<Notice tone="warn">{notice}</Notice>{/each}
  {#if isLotsRun && app.live?.outcome?.error}<Notice tone="bad">{app.live.outcome.error.message}</Notice>{/if}
</section>

<style>
  section {
    flex: none;
  }
  .parts {
    gap: 16px;
    min-height: 84px;
  }
  input {
    width: 19ch;
    height: 2.6rem;
    font-size: 1.4rem;
  }
  input.long {
    width: 40ch;
    font-size: 1rem;
  }
  button {
    align-self: stretch;
  }
  p {
    width: 0;
    min-width: 100%;
    margin-top: 3px;
  }
</style>
