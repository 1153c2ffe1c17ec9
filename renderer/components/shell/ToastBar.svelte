<script lang="ts">
  import { app } from '../../lib/app.svelte';
  import Notice from '../basic/Notice.svelte';
</script>

{#if app.toast}
  {@const { tone, message, action } = app.toast}
  <div class="toast">
    <Notice {tone}>
      <div class="row">
        <span class="fill">{message}</span>
        {#if action}
          <button
            onclick={() => {
              const { run } = action;
              app.toast = null;
              void app.attempt(run);
            }}
          >
            {action.label}
          </button>
        {/if}
        <button onclick={() => (app.toast = null)}>Dismiss</button>
      </div>
    </Notice>
  </div>
{/if}

<style>
  .toast {
    margin: -8px 10px 8px;
  }
</style>
