<script lang="ts">
  import type { StudyRun } from "../../../src-main/api/types.ts";
  import FigureGrid from "../../charts/FigureGrid.svelte";
  import Answer from "../../components/Answer.svelte";
  import Callout from "../../components/Callout.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Segmented from "../../components/Segmented.svelte";
  import { counted } from "../../logic/format.ts";
  import { noiseLabel } from "../../logic/labels.ts";
  import { core } from "../../state/core.svelte.ts";
  import { Query } from "../../state/query.svelte.ts";
  import FinalOffer from "./FinalOffer.svelte";
  import FoldTable from "./FoldTable.svelte";
  import PooledMistakes from "./PooledMistakes.svelte";
  import { sweepLabel } from "./ranking.ts";

  const VIEWS: [string, string][] = [
    ["scores", "Confusion and ROC"],
    ["mistakes", "Mistakes"],
    ["folds", "By fold"],
  ];

  const { run, position, onclose }: { run: StudyRun; position: number; onclose(): void } = $props();
  const result = $derived(run.results[position]);
  const method = $derived(core.method(result.method));
  const query = new Query("runs.figures", () => ({ id: run.id, result: position }), { watch: "runs" });
  let view = $state("scores");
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
  {#if result.folds.length > 0}
    <div><Segmented label="What to show" choices={VIEWS} bind:value={view} /></div>
    {#if view === "scores"}
      <Answer {query}>
        {#snippet children(figures)}<FigureGrid {figures} owner="{run.name} {result.method}" plain />{/snippet}
      </Answer>
    {:else if view === "mistakes"}
      <PooledMistakes {run} {position} />
    {:else}
      <FoldTable {result} />
    {/if}
  {:else if result.pending > 0}
    <p class="muted">No fold has ended yet.</p>
  {/if}
  <FinalOffer {run} {position} />
</Dialog>
