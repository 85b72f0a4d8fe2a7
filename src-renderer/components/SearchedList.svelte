<script lang="ts" generics="Item extends { id: string; name: string }">
  import type { Snippet } from "svelte";
  import Pager from "./Pager.svelte";
  import Scroller from "./Scroller.svelte";

  const SIZE = 50;

  interface Props {
    items: Item[];
    /** What the items are, in the plural. */
    of: string;
    head: Snippet;
    row: Snippet<[Item]>;
  }

  const { items, of, head, row }: Props = $props();
  let search = $state("");
  let page = $state(0);
  const found = $derived(items.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase())));
</script>

<input type="search" aria-label="Search {of}" placeholder="Search by name" bind:value={search} />
{#if found.length > 0}
  <div class="card flush">
    <Scroller label="List of {of}">
      <table>
        <thead><tr>{@render head()}</tr></thead>
        <tbody>
          {#each found.slice(page * SIZE, (page + 1) * SIZE) as item (item.id)}<tr>{@render row(item)}</tr>{/each}
        </tbody>
      </table>
    </Scroller>
  </div>
{:else}
  <p class="card muted" role="status">No name holds that text.</p>
{/if}
<Pager bind:page size={SIZE} total={found.length} {of} />

<style>
  input {
    width: 280px;
  }
</style>
