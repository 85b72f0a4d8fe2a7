<script lang="ts">
  import type { StudyRun } from "../../../src-main/api/types.ts";
  import FigureGrid from "../../charts/FigureGrid.svelte";
  import Figures from "../../charts/Figures.svelte";
  import Answer from "../../components/Answer.svelte";
  import Callout from "../../components/Callout.svelte";
  import Empty from "../../components/Empty.svelte";
  import Select from "../../components/Select.svelte";
  import Tabs from "../../components/Tabs.svelte";
  import { GLOSSARY } from "../../logic/glossary.ts";
  import { isActive, METRICS, noiseLabel } from "../../logic/labels.ts";
  import { Query } from "../../state/query.svelte.ts";
  import { router } from "../../state/router.svelte.ts";
  import Settings from "../run/Settings.svelte";
  import Verdict from "../run/Verdict.svelte";
  import FinalOffer from "./FinalOffer.svelte";
  import Overview from "./Overview.svelte";
  import PairedTests from "./PairedTests.svelte";
  import RankedTable from "./RankedTable.svelte";
  import { comparisonsOf, rank } from "./ranking.ts";
  import ResultDialog from "./ResultDialog.svelte";
  import Subjects from "./Subjects.svelte";

  const { run }: { run: StudyRun } = $props();
  const names = $derived(run.data.map(({ name }) => name));
  const noises = $derived(run.settings.noise);
  const noise = $derived(router.index("noise") < noises.length ? router.index("noise") : 0);
  const dataset = $derived(router.among("dataset", names) ?? names[0]);
  const metric = $derived(router.among("metric", METRICS) ?? "balancedAccuracy");
  const view = $derived({ dataset, metric, noise: noises.at(noise) ?? null });
  const rows = $derived(rank(run, view));
  const figures = new Query("runs.figures", () => ({ id: run.id, dataset, noise, metric }), { watch: "runs" });
  const swept = $derived(run.settings.sweep.length > 0);

  const leader = $derived(run.leaders.find((each) => each.dataset === dataset));
  let opened = $state<number | null>(null);
  const onpick = (position: number): void => void (opened = position);

  const tabs = $derived([
    ...(run.settings.overTime ? [{ id: "time", label: "When" }] : []),
    { id: "ranking", label: "Ranking" },
    ...(names.length > 1 || noises.length > 1 ? [{ id: "all", label: "All results" }] : []),
    ...(run.methods.length > 1 ? [{ id: "tests", label: "Paired tests" }] : []),
    ...(run.results.some(({ subjects }) => subjects.length > 1) ? [{ id: "subjects", label: "By subject" }] : []),
    { id: "weights", label: "What carries it" },
    { id: "settings", label: "Settings" },
  ]);
</script>

<Tabs {tabs}>
  {#snippet controls(tab)}
    {#if names.length > 1 && tab !== "settings" && tab !== "all"}
      <Select
        label="Dataset"
        bare
        choices={names.map((name) => [name, name])}
        bind:value={() => dataset, (name) => router.set({ dataset: name })}
      />
    {/if}
    {#if noises.length > 1 && ["ranking", "tests", "subjects"].includes(tab)}
      <Select
        label="Noise"
        bare
        help="The noise under which the scores are shown."
        choices={noises.map((each, at) => [at, noiseLabel(each)])}
        bind:value={() => noise, (at) => router.set({ noise: at })}
      />
    {/if}
    {#if !["settings", "weights", "time"].includes(tab)}
      <Select
        label="Score"
        bare
        help={GLOSSARY[metric].text}
        choices={METRICS.map((id) => [id, GLOSSARY[id].term])}
        bind:value={() => metric, (id) => router.set({ metric: id })}
      />
    {/if}
  {/snippet}
  {#snippet children(tab)}
    <Verdict {run} text={run.verdict} brief={tab !== tabs[0].id} />
    {#if tab === "ranking"}
      {#if leader && !isActive(run.status)}<FinalOffer {run} position={leader.result} />{/if}
      <!-- A sweep is read from its map, and a comparison from its table. -->
      {#if !swept}<RankedTable {run} {rows} {metric} {onpick} />{/if}
      <Figures query={figures} sections={["scores"]} owner={run.name} {onpick} />
      {#if swept}<RankedTable {run} {rows} {metric} {onpick} />{/if}
    {:else if tab === "time"}
      <Figures query={figures} sections={["time"]} owner={run.name}>
        <Empty title="No scores over time yet" text="They appear once the first fold has ended." />
      </Figures>
    {:else if tab === "all"}
      <Overview results={run.results} {metric} {onpick} />
    {:else if tab === "tests"}
      <PairedTests comparisons={comparisonsOf(run, view)} />
    {:else if tab === "subjects"}
      <Subjects {rows} {metric} />
      <Answer query={figures}>
        {#snippet children(all)}
          <FigureGrid figures={all.filter(({ id }) => id.startsWith("people-"))} owner={run.name} />
        {/snippet}
      </Answer>
    {:else if tab === "weights"}
      <Callout tone="info">
        A study keeps no model. A final model, which any row of the ranking can become, shows its components, on EEG as
        scalp patterns.
      </Callout>
      <Figures query={figures} sections={["weights"]} owner={run.name}>
        <Empty
          title="No weights to show"
          text={isActive(run.status)
            ? "They appear once the first fold of a linear method has ended."
            : "No method that this study has fitted has a matrix of weights. HL-SMM and the other linear methods have one."}
        />
      </Figures>
    {:else}
      <Settings {run} />
    {/if}
  {/snippet}
</Tabs>

{#if opened !== null}<ResultDialog {run} position={opened} onclose={() => (opened = null)} />{/if}
