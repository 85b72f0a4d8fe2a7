<script lang="ts">
  import { SvelteMap } from "svelte/reactivity";
  import type { Figure, TrainResult, TrainRun } from "../../../src-main/api/types.ts";
  import FigureGrid from "../../charts/FigureGrid.svelte";
  import Figures from "../../charts/Figures.svelte";
  import Answer from "../../components/Answer.svelte";
  import Callout from "../../components/Callout.svelte";
  import ClassPair from "../../components/ClassPair.svelte";
  import Empty from "../../components/Empty.svelte";
  import Tabs from "../../components/Tabs.svelte";
  import Term from "../../components/Term.svelte";
  import { counted, whole } from "../../logic/format.ts";
  import { GLOSSARY } from "../../logic/glossary.ts";
  import { href } from "../../logic/routes.ts";
  import { Query } from "../../state/query.svelte.ts";
  import ClassScores from "./ClassScores.svelte";
  import type { Decision } from "./edits.ts";
  import FinalButton from "./FinalButton.svelte";
  import FinalLinks from "./FinalLinks.svelte";
  import FitReport from "./FitReport.svelte";
  import Mistakes from "./Mistakes.svelte";
  import PictureEvidence from "./PictureEvidence.svelte";
  import ScoreTiles from "./ScoreTiles.svelte";
  import SetAside from "./SetAside.svelte";
  import Settings from "./Settings.svelte";
  import Verdict from "./Verdict.svelte";

  const { run, result }: { run: TrainRun; result: TrainResult } = $props();
  /** The lower first, as in the model, whose weights speak for the higher. */
  let classes = $state.raw<[number, number]>([0, 1]);
  const pair = $derived(
    result.pairs.findIndex(({ negative, positive }) => classes.includes(negative) && classes.includes(positive)),
  );
  const figures = new Query("runs.figures", () => ({ id: run.id, pair }));
  const dataset = new Query("datasets.get", () => ({ id: run.data[0].id }));
  const deep = $derived(result.parameters.features === "deep");
  const pictures = $derived(deep || dataset.value?.preparation.hints.kind === "image");
  /** Given where it has evidence to lay over the pictures. */
  const model = $derived(
    deep && dataset.value && figures.value?.some(({ id }) => id === "weights") ? run.id : undefined,
  );
  /** On EEG the scalp patterns tell more than W itself, and so come first. */
  const eeg = $derived(figures.value?.some(({ id }) => id === "patterns"));
  const order: Figure["section"][] = $derived(eeg ? ["components", "weights"] : ["weights", "components"]);
  /** Kept here, so that a look at another tab does not undo them. */
  const decisions = new SvelteMap<number, Decision>();

  const tabs = $derived([
    ...(result.test ? [{ id: "scores", label: "Scores" }] : []),
    { id: "weights", label: "What carries it" },
    ...(result.test ? [{ id: "mistakes", label: "Mistakes", count: result.test.mistakes.length }] : []),
    { id: "aside", label: "Set aside", count: result.setAside.length },
    { id: "fit", label: "Fit and tuning" },
    { id: "settings", label: "Settings" },
  ]);
</script>

<Tabs {tabs}>
  {#snippet controls(tab)}
    {#if tab === "weights" || tab === "fit"}
      <ClassPair
        names={result.classes}
        help={GLOSSARY.pair.text}
        bind:pair={() => classes, (two) => (classes = [Math.min(...two), Math.max(...two)])}
      />
    {/if}
  {/snippet}
  {#snippet children(tab)}
    <Verdict {run} text={result.verdict} brief={tab !== tabs[0].id}>
      {#if result.test}<ScoreTiles test={result.test} />{/if}
    </Verdict>
    {#if tab === tabs[0].id && result.test && result.trainSamples < (dataset.value?.samples ?? 0)}
      <div class="row wrap wide">
        <FinalButton run={run.id} look="" />
        <span>
          This model saw {whole(result.trainSamples)} of the {counted(dataset.value?.samples ?? 0, "sample")}. The final
          one sees all.
        </span>
        <FinalLinks run={run.id} />
      </div>
    {/if}
    {#if dataset.value?.edit?.run && result.test && tab === tabs[0].id}
      {@const ids = `${dataset.value.edit.run},${run.id}`}
      <Callout tone="info">
        The run before the edit was scored on the same test samples.
        {#snippet actions()}<a class="button" href={href("compare", null, { ids })}>Compare the two runs</a>{/snippet}
      </Callout>
    {/if}
    {#if tab === "scores" && result.test}
      <Figures query={figures} sections={["scores"]} owner={run.name} />
      <ClassScores test={result.test} />
    {:else if tab === "weights" && model}
      <PictureEvidence {run} {result} {pair} />
      <FigureGrid figures={figures.value ?? []} sections={["weights"]} owner={run.name} />
    {:else if tab === "weights"}
      <Answer query={figures}>
        {#snippet children(all)}
          {#if all.some(({ section }) => section === "weights" || section === "components")}
            {#each order as section (section)}
              <FigureGrid figures={all} sections={[section]} owner={run.name} />
            {/each}
            <p class="row wrap wide muted small">
              Terms: <Term id="weights" /><Term id="rank" /><Term id="component" />
              {#if eeg}<Term id="pattern" /><Term id="filter" />{/if}
            </p>
          {:else}
            <Empty
              title="No weights to show"
              text="This method has no matrix of weights, or its model has been deleted. HL-SMM and the other linear methods have one."
            />
          {/if}
        {/snippet}
      </Answer>
    {:else if tab === "mistakes"}
      <Mistakes {result} {pictures} {model} />
    {:else if tab === "aside"}
      <SetAside {run} {result} {pictures} {model} {decisions} />
    {:else if tab === "fit"}
      <FitReport {result} report={result.pairs[pair]} />
      <Figures query={figures} sections={["convergence", "tuning"]} owner={run.name} />
    {:else}
      <Settings {run} />
    {/if}
  {/snippet}
</Tabs>
