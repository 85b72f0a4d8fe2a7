<script lang="ts">
  import { whole } from "../logic/format.ts";
  import Scroller from "./Scroller.svelte";

  const { label, counts }: { label: string; counts: { name: string; count: number }[] } = $props();
  const largest = $derived(counts.reduce((most, { count }) => Math.max(most, count), 1));
</script>

<Scroller {label}>
  <ul>
    {#each counts as { name, count } (name)}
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
    grid-template-columns: fit-content(50%) 1fr auto;
    gap: var(--space-1) var(--space-3);
    max-height: 152px;
    padding-right: var(--space-1);
  }

  li {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    align-items: center;
  }

  .bar {
    display: block;
    height: var(--space-2);
    border-radius: 2px;
    background: var(--accent);
    opacity: 0.65;
  }

  .count {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
</style>
