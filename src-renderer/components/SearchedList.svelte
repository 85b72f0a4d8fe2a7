<script lang="ts" generics="Item extends { id: string; name: string }">
  import type { Snippet } from "svelte";
  import type { Asked } from "../state/query.svelte.ts";
  import Answer from "./Answer.svelte";
  import Pager from "./Pager.svelte";
  import Table from "./Table.svelte";

  const SIZE = 50;

  interface Props {
    query: Asked<Item[]>;
    /** What the items are, in the plural. */
    of: string;
    /** Shown instead while there are no items at all. */
    empty: Snippet;
    head: Snippet;
    row: Snippet<[Item]>;
  }

  const { query, of, empty, head, row }: Props = $props();
  const items = $derived(query.value ?? []);
  let search = $state("");
  let page = $state(0);
  const found = $derived(items.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase())));
</script>

<Answer {query}>
  {#if items.length === 0}{@render empty()}{/if}
</Answer>
{#if items.length > 0}
  <input type="search" aria-label="Search {of}" placeholder="Search by name" bind:value={search} />
  {#if found.length > 0}
    <div class="card flush">
      <Table label="List of {of}" header={head}>
        {#each found.slice(page * SIZE, (page + 1) * SIZE) as item (item.id)}<tr>{@render row(item)}</tr>{/each}
      </Table>
    </div>
  {:else}
    <p class="card muted" role="status">No name holds that text.</p>
  {/if}
  <Pager bind:page size={SIZE} total={found.length} {of} />
{/if}
