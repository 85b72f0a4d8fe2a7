<script lang="ts">
  import { float } from "../components/float.ts";
  import { hints } from "../state/hint.svelte.ts";

  const hide = (): void => void (hints.shown = null);
  let bubble = $state<HTMLElement>();

  function place(): void {
    if (!bubble || !hints.shown) return;
    const { anchor } = hints.shown;
    // Above a field, it would hide the one that was just filled in.
    float(bubble, anchor, anchor.querySelector("input, select") ? "level" : "above");
  }

  $effect(place);
</script>

<svelte:window onkeydown={(event) => event.key === "Escape" && hide()} onpointerdown={hide} onscrollcapture={place} />

<!-- Screen readers get the same words from the element that is explained. -->
{#key hints.shown}
  {#if hints.shown}
    <p bind:this={bubble} class="small late" popover="manual" aria-hidden="true">{hints.shown.text}</p>
  {/if}
{/key}

<style>
  p {
    max-width: 300px;
    padding: 6px var(--space-2);
    border: 0;
    border-radius: var(--radius);
    background: var(--text);
    color: var(--surface);
    pointer-events: none;
  }
</style>
