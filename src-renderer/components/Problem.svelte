<script lang="ts">
  import type { Failure } from "../../src-main/api/types.ts";
  import { core } from "../state/core.svelte.ts";
  import Callout from "./Callout.svelte";

  const { failure, retry }: { failure: Failure | null; retry?: () => void } = $props();
  /** Asking again cannot cure bad input, nor bring back what is gone. */
  const mayPass = $derived(!["bad-input", "ambiguous", "not-found", "limit"].includes(failure?.reason ?? ""));
</script>

{#snippet again()}<button type="button" onclick={retry}>Try again</button>{/snippet}

{#if failure}
  <Callout tone="bad" actions={mayPass ? retry && again : undefined}>
    {failure.reason === "internal" ? "Something went wrong inside the app: " : ""}{core.worded(failure.message)}
  </Callout>
{/if}
