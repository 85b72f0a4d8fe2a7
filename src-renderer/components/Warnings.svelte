<script lang="ts">
  import TriangleExclamationPoint from "@lucide/svelte/icons/triangle-exclamation-point";
  import type { Snippet } from "svelte";
  import { core } from "../state/core.svelte.ts";

  const SHOWN = 5;

  /** `remedy` follows the message at that position. */
  const { messages, remedy }: { messages: string[]; remedy?: Snippet<[number]> } = $props();
  let all = $state(false);
</script>

{#if messages.length > 0}
  <ul class="tone-warn" aria-label="Cautions">
    {#each all ? messages : messages.slice(0, SHOWN) as message, at (at)}
      <li>
        <TriangleExclamationPoint />
        <p>{core.worded(message)} {@render remedy?.(at)}</p>
      </li>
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

<style>
  ul {
    display: grid;
    gap: var(--space-1);
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
  }

  li {
    display: flex;
    gap: var(--space-2);
  }

  li > :global(svg) {
    margin-top: 2px;
  }

  p {
    min-width: 0;
    color: var(--text);
    overflow-wrap: anywhere;
  }
</style>
