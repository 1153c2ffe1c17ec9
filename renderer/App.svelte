<script lang="ts">
  import AboutDialog from './components/shell/AboutDialog.svelte';
  import { followMenu } from './lib/menu';
  import { call, listen } from './lib/workstation';
  import CompareScreen from './compare/CompareScreen.svelte';
  import type { Component } from 'svelte';
  import { SCREEN_KEYS, SCREENS, type ScreenName } from '../shared/api/screens';
  import CampaignsScreen from './campaigns/CampaignsScreen.svelte';
  import BenchScreen from './bench/BenchScreen.svelte';
  import Navigation from './components/shell/Navigation.svelte';
  import Notice from './components/basic/Notice.svelte';
  import PromptDialog from './components/shell/PromptDialog.svelte';
  import SafetyAlerts from './components/shell/SafetyAlerts.svelte';
  import ToastBar from './components/shell/ToastBar.svelte';
  import FilesScreen from './files/FilesScreen.svelte';
  import { openFile } from './files/open-file.svelte';
  import { app } from './lib/app.svelte';
  import { doubleClickGuard, scanGuard } from './components/shell/input-guards';
  import { lotLeftOpen, openLot } from './lots/lot-view.svelte';
  import LotsScreen from './lots/LotsScreen.svelte';
  import MeasureScreen from './measure/MeasureScreen.svelte';
  import ModelScreen from './model/ModelScreen.svelte';

  const COMPONENTS: Record<ScreenName, Component> = {
    Measure: MeasureScreen,
    Lots: LotsScreen,
    Campaigns: CampaignsScreen,
    Compare: CompareScreen,
    Files: FilesScreen,
    Model: ModelScreen,
    Bench: BenchScreen,
  };
  const Screen = $derived(COMPONENTS[app.screen]);

  listen(followMenu);

  const leftOpen = lotLeftOpen();
  if (leftOpen)
    void app.attempt(async () => (await call('listLots')).some(({ name }) => name === leftOpen) && openLot(leftOpen));

  $effect.pre(() => {
    document.documentElement.dataset.theme = app.theme;
  });

  const guardScans = scanGuard();
  const guardClicks = doubleClickGuard();

  function ondrop(event: DragEvent) {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    void openFile(file);
  }

  function onkeydown(event: KeyboardEvent) {
    const screen =
      (event.ctrlKey || event.metaKey) && SCREENS.find((name) => SCREEN_KEYS[name] === event.key.toUpperCase());
    if (!screen) return;
    event.preventDefault();
    app.show(screen);
  }
</script>

<svelte:window
  {ondrop}
  {onkeydown}
  onkeydowncapture={guardScans}
  onclickcapture={guardClicks}
  ondragover={(event) => event.preventDefault()}
/>

<div class="app">
  <Navigation />
  <main class="stack fill">
    <SafetyAlerts />
    {#if !app.isConnected}
      <Notice tone="bad">Stirbench does not answer, so this page is out of date. What was measured is stored.</Notice>
    {/if}
    <!-- The Measure screen shows this itself. -->
    {#if app.isRunning && app.live?.advice && app.screen !== 'Measure'}
      <Notice tone="warn">The device is slow to attach. {app.live.advice}</Notice>
    {/if}
    <div class="fill"><Screen /></div>
    <ToastBar />
  </main>
</div>
<PromptDialog />
{#if app.showsAbout}<AboutDialog />{/if}

<style>
  .app {
    display: flex;
    height: 100vh;
  }
</style>
