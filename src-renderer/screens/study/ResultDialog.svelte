<script lang="ts">
  import { prose } from "../../../src-main/api/drawing.ts";
  import type { StudyRun } from "../../../src-main/api/types.ts";
  import Figures from "../../charts/Figures.svelte";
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

  const VIEWS: [string, string][] = [
    ["scores", "Confusion and ROC"],
    ["mistakes", "Mistakes"],
    ["folds", "By fold"],
  ];

  const { run, position, onclose }: { run: StudyRun; position: number; onclose(): void } = $props();
  const result = $derived(run.results[position]);
  const query = new Query("runs.figures", () => ({ id: run.id, result: position }), { watch: "runs" });
  let view = $state("scores");
  const title = $derived(prose([core.resultName(result, ", "), result.noise && noiseLabel(result.noise)], ", "));
  const causes = $derived(result.failures.map(({ message }) => message));
</script>

<Dialog {title} size="wide" {onclose}>
  {#each new Set(causes) as cause (cause)}
    <Callout tone="bad">
      {counted(causes.filter((other) => other === cause).length, "fold")} failed: {core.worded(cause)}
    </Callout>
  {/each}
  {#if result.folds.length > 0}
    <div><Segmented label="What to show" choices={VIEWS} bind:value={view} /></div>
    {#if view === "scores"}
      <Figures {query} owner="{run.name} {result.method}" plain />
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
