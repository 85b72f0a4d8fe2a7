<script lang="ts">
  import type { StudyRun } from "../../../src-main/api/types.ts";
  import { core } from "../../state/core.svelte.ts";
  import FinalButton from "../run/FinalButton.svelte";
  import FinalLinks from "../run/FinalLinks.svelte";
  import { canRefit, peopleIn, refitSentence } from "./final.ts";
  import { sweepLabel } from "./ranking.ts";

  /** `position` is among the run's results. */
  const { run, position }: { run: StudyRun; position: number } = $props();
  const result = $derived(run.results[position]);
  const recipe = $derived(
    [core.method(result.method).label, sweepLabel(result.sweep, core.info.modelOptions)].filter(Boolean).join(" at "),
  );
</script>

{#if canRefit(result)}
  <div class="row wrap wide">
    <FinalButton run={run.id} result={position} people={peopleIn(run, result)} />
    <span>{refitSentence(run, result, recipe)}</span>
    <FinalLinks run={run.id} />
  </div>
{/if}
