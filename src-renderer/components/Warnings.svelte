<script lang="ts">
  import Callout from "./Callout.svelte";

  const SHOWN = 4;

  const { messages }: { messages: string[] } = $props();
  let all = $state(false);
</script>

{#if messages.length > 0}
  <ul class="stack tight" aria-label="Cautions">
    {#each all ? messages : messages.slice(0, SHOWN) as message, at (at)}
      <li><Callout tone="warn">{message}</Callout></li>
    {/each}
    {#if messages.length > SHOWN}
      <li>
        <button type="button" class="link" onclick={() => (all = !all)}>
          {all ? "Show fewer" : `Show ${messages.length - SHOWN} more`}
        </button>
      </li>
    {/if}
  </ul>
{/if}
