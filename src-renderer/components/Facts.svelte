<script lang="ts">
  import type { Fact } from "../logic/options.ts";
  import Explained from "./Explained.svelte";

  const { facts }: { facts: Fact[] } = $props();
</script>

<dl>
  {#each facts as { label, value, help }, at (at)}
    <dt class="muted"><Explained {label} {help} /></dt>
    <dd>{value}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: fit-content(50%) minmax(0, 1fr);
    align-content: start;
    gap: 6px var(--space-4);
  }

  dd {
    overflow-wrap: anywhere;
  }
</style>
