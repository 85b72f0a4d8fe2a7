<script lang="ts">
  import type { Typo } from "../../../src-main/api/types.ts";
  import Callout from "../../components/Callout.svelte";
  import { counted } from "../../logic/format.ts";

  const { typos, onmerge }: { typos: Typo[]; onmerge(): void } = $props();
</script>

{#if typos.length > 0}
  <Callout tone="warn">
    {#each typos as { name, count, meant } (name)}
      <p>“{name}” ({counted(count, "sample")}) looks like a typing mistake for “{meant}”.</p>
    {/each}
    {#snippet actions()}
      <button onclick={onmerge}>{typos.length > 1 ? "Merge them all" : "Merge them"}</button>
    {/snippet}
  </Callout>
{/if}
