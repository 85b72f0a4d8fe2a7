<script lang="ts">
  import { byName, whole } from "../logic/format.ts";
  import Scroller from "./Scroller.svelte";

  /** More than this many are set in columns. */
  const FEW = 6;

  const { label, counts }: { label: string; counts: { name: string; count: number }[] } = $props();
  const largest = $derived(counts.reduce((most, { count }) => Math.max(most, count), 1));
  const longest = $derived(counts.reduce((most, { name }) => Math.max(most, name.length), 1));
</script>

<Scroller {label}>
  <ul
    class:many={counts.length > FEW}
    style:--name="{Math.min(longest + 1, 24)}ch"
    style:--count="{whole(largest).length}ch"
  >
    {#each counts.length > FEW ? byName(counts, ({ name }) => name) : counts as { name, count } (name)}
      <li>
        <span class="clip" title={name}>{name}</span>
        <span><span class="bar" style:width="{(100 * count) / largest}%"></span></span>
        <span class="count">{whole(count)}</span>
      </li>
    {/each}
  </ul>
</Scroller>

<style>
  ul {
    display: grid;
    grid-template-columns: minmax(0, 560px);
    gap: 2px var(--space-5);
    max-height: 278px;
    padding-right: var(--space-1);
  }

  .many {
    grid-template-columns: repeat(auto-fill, minmax(min(100%, var(--name) + var(--count) + 48px), 1fr));
    font-size: var(--text-s);
  }

  li {
    display: grid;
    grid-template-columns: minmax(0, var(--name)) minmax(24px, 1fr) var(--count);
    gap: var(--space-2);
    align-items: center;
  }

  .bar {
    display: block;
    height: 6px;
    border-radius: 2px;
    background: var(--accent);
    opacity: 0.65;
  }

  .count {
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }
</style>
