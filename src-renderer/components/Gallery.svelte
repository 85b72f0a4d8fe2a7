<script lang="ts" generics="Item">
  import type { Snippet } from "svelte";

  const { items, large = false, tile }: { items: Item[]; large?: boolean; tile: Snippet<[Item]> } = $props();
</script>

<ul class:large>
  {#each items as item, at (at)}<li class="stack tight">{@render tile(item)}</li>{/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(80px, 1fr));
    gap: var(--space-3);
  }

  .large {
    grid-template-columns: repeat(auto-fill, minmax(108px, 1fr));
  }
</style>
