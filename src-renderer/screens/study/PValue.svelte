<script lang="ts">
  import { pValue } from "../../logic/format.ts";
  import { SIGNIFICANT } from "./ranking.ts";

  const { p = null }: { p?: number | null } = $props();
</script>

{#if p !== null}<svelte:element this={p < SIGNIFICANT ? "strong" : "span"}>{pValue(p)}</svelte:element>{/if}
