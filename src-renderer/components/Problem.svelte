<script lang="ts">
  import type { Failure } from "../../src-main/api/types.ts";
  import Callout from "./Callout.svelte";

  const { failure, retry }: { failure: Failure | null; retry?: () => void } = $props();
</script>

{#snippet again()}<button type="button" onclick={retry}>Try again</button>{/snippet}

{#if failure}
  <Callout tone="bad" actions={retry && again}>
    {failure.reason === "internal" ? "Something went wrong inside the app: " : ""}{failure.message}
  </Callout>
{/if}
