<script lang="ts">
  import type { Metric, StudyResult } from "../../../src-main/api/types.ts";
  import { score } from "../../logic/format.ts";
  import { core } from "../../state/core.svelte.ts";

  const { result, metric, onclick }: { result: StudyResult; metric: Metric; onclick(): void } = $props();
  const failed = $derived(result.folds.length === 0 && result.failures.length > 0);
  const partial = $derived(result.pending + result.failures.length > 0);
  const text = $derived(failed ? "Failed" : score(metric, result[metric]));
</script>

{#if failed || result.folds.length > 0}
  <button
    class="link"
    class:failed
    class:partial
    title={partial ? "From the folds that have finished" : "Open the confusion matrix"}
    aria-label="{text}: open the result of {core.method(result.method).label}"
    {onclick}
  >
    {text}
  </button>
{:else}
  <span class="muted">Not yet</span>
{/if}

<style>
  .partial {
    font-style: italic;
  }

  button.failed {
    color: var(--bad);
  }
</style>
