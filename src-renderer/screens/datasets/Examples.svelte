<script lang="ts">
  import Thumbnail from "../../components/Thumbnail.svelte";
  import Waiting from "../../components/Waiting.svelte";
  import { Query } from "../../state/query.svelte.ts";

  const SHOWN = 6;

  /** `except` is the index of the sample that the examples stand beside. */
  const { dataset, label, except }: { dataset: string; label: string; except: number } = $props();
  const query = new Query("datasets.samples", () => ({ id: dataset, label, limit: SHOWN + 1 }));
  const others = $derived(query.value?.samples.filter(({ index }) => index !== except).slice(0, SHOWN) ?? []);
</script>

{#if others.length > 0 && !query.stale && !query.failure}
  <div class="stack tight">
    <h3 class="clip" title={label}>Others of {label}</h3>
    <div class="pictures">
      {#each others as { index, name, thumbnail } (index)}<span title={name}><Thumbnail {thumbnail} /></span>{/each}
    </div>
  </div>
{:else if (!query.value || query.stale) && !query.failure}
  <Waiting text="Finding others of {label}…" />
{/if}

<style>
  .pictures {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-1);
  }
</style>
