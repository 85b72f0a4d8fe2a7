<script lang="ts">
  import type { StudyRun } from "../../../src-main/api/types.ts";
  import FigureGrid from "../../charts/FigureGrid.svelte";
  import Answer from "../../components/Answer.svelte";
  import Callout from "../../components/Callout.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Problem from "../../components/Problem.svelte";
  import { counted } from "../../logic/format.ts";
  import { noiseLabel } from "../../logic/labels.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { core } from "../../state/core.svelte.ts";
  import { Query } from "../../state/query.svelte.ts";
  import { trainLike } from "../../state/run-actions.ts";
  import FoldTable from "./FoldTable.svelte";
  import { sweepLabel } from "./ranking.ts";

  const { run, position, onclose }: { run: StudyRun; position: number; onclose(): void } = $props();
  const result = $derived(run.results[position]);
  const method = $derived(core.method(result.method));
  const query = new Query("runs.figures", () => ({ id: run.id, result: position }), { watch: "runs" });
  const action = new Action();
  const conditions = $derived([
    sweepLabel(result.sweep, core.info.modelOptions),
    result.noise && noiseLabel(result.noise),
  ]);
  const causes = $derived(result.failures.map(({ message }) => message));
</script>

<Dialog title={[method.label, ...conditions].filter(Boolean).join(", ")} size="wide" {onclose}>
  {#each new Set(causes) as cause (cause)}
    <Callout tone="bad">
      {counted(causes.filter((other) => other === cause).length, "fold")} failed: {core.worded(cause)}
    </Callout>
  {/each}
  <Answer {query}>
    {#snippet children(figures)}<FigureGrid {figures} owner="{run.name} {result.method}" plain />{/snippet}
  </Answer>
  {#if result.folds.length > 0}
    <details>
      <summary>Scores and parameters by fold</summary>
      <FoldTable {result} />
    </details>
  {/if}
  <Problem failure={action.failure} />
  {#snippet footer()}
    <span class="grow muted">
      A study keeps no model. Train one on the clean data to see its patterns and export it.
    </span>
    <button
      type="button"
      class="primary"
      aria-disabled={action.busy}
      onclick={() => action.run(() => trainLike(run, result))}
    >
      Train this model
    </button>
  {/snippet}
</Dialog>
