<script lang="ts">
  import type { StudyRun } from "../../../src-main/api/types.ts";
  import { core } from "../../state/core.svelte.ts";
  import FinalButton from "../run/FinalButton.svelte";
  import FinalLinks from "../run/FinalLinks.svelte";
  import { canRefit, peopleIn, refitSentence } from "./final.ts";

  /** `position` is among the run's results. */
  const { run, position }: { run: StudyRun; position: number } = $props();
  const result = $derived(run.results[position]);
</script>

{#if canRefit(result)}
  <div class="row wrap wide">
    <FinalButton run={run.id} result={position} people={peopleIn(run, result)} />
    <span>{refitSentence(run, result, core.resultName(result, " at "))}</span>
    <FinalLinks run={run.id} />
  </div>
{/if}
