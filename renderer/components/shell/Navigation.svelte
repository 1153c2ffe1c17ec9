<script lang="ts">
  import { SCREEN_KEYS, SCREENS } from '../../../shared/api/screens';
  import { app } from '../../lib/app.svelte';
  import RfLamp from './RfLamp.svelte';
  import SelectField from '../forms/SelectField.svelte';
</script>

<nav aria-label="Screens">
  <strong>Stirbench</strong>
  <RfLamp />
  {#each SCREENS as screen (screen)}
    <button
      aria-current={app.screen === screen ? 'page' : undefined}
      title="Ctrl+{SCREEN_KEYS[screen]}"
      onclick={() => app.show(screen)}
    >
      {screen}
    </button>
  {/each}
  <div class="fill"></div>
  {#if app.isRunning && app.screen !== 'Measure'}
    <label class="small">Run in progress <progress value={app.live?.progress}></progress></label>
  {/if}
  <SelectField
    label="Theme"
    options={[
      ['system', 'System'],
      ['light', 'Light'],
      ['dark', 'Dark'],
    ]}
    bind:value={() => app.preferences.theme, (theme) => app.prefer({ theme })}
  />
  <button onclick={() => (app.showsAbout = true)}>About</button>
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 3px;
    width: 124px;
    padding: 12px 8px;
    border-right: 1px solid var(--line);
    background: var(--panel);
  }
  strong {
    padding: 0 10px 12px;
    color: var(--accent);
    font-size: 1.1rem;
  }
  button {
    padding: 8px 10px;
    border-color: transparent;
    text-align: left;
  }
  button[aria-current] {
    background: var(--lit);
    font-weight: 600;
  }
  progress {
    width: 100%;
  }
</style>
