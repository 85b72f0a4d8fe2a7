<script lang="ts">
  import Play from "@lucide/svelte/icons/play";
  import type { DatasetDetail } from "../../../src-main/api/types.ts";
  import Callout from "../../components/Callout.svelte";
  import ExportMenu from "../../components/ExportMenu.svelte";
  import KindIcon from "../../components/KindIcon.svelte";
  import Page from "../../components/Page.svelte";
  import Problem from "../../components/Problem.svelte";
  import Tabs from "../../components/Tabs.svelte";
  import Warnings from "../../components/Warnings.svelte";
  import { counted, moment } from "../../logic/format.ts";
  import { KIND_LABELS } from "../../logic/labels.ts";
  import { href } from "../../logic/routes.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { startRun } from "../../state/run-actions.ts";
  import RunList from "../runs/RunList.svelte";
  import ClassFigures from "./ClassFigures.svelte";
  import DataOverview from "./DataOverview.svelte";
  import DatasetMenu from "./DatasetMenu.svelte";
  import Origin from "./Origin.svelte";
  import SampleBrowser from "./SampleBrowser.svelte";

  const { dataset }: { dataset: DatasetDetail } = $props();
  const action = new Action();
  const tabs = $derived([
    { id: "overview", label: "Overview" },
    { id: "samples", label: "Samples", count: dataset.samples },
    { id: "origin", label: "Origin and preparation" },
    { id: "runs", label: "Runs" },
  ]);
</script>

<Page title={dataset.name} parent="datasets">
  {#snippet details()}
    <span class="row"><KindIcon kind={dataset.kind} />{KIND_LABELS[dataset.kind]}</span>
    <span>Imported {moment(dataset.created)}</span>
  {/snippet}
  {#snippet actions()}
    <button
      class="primary"
      aria-disabled={action.busy}
      onclick={() => action.run(() => startRun({ kind: "train", dataset: dataset.id }))}
    >
      <Play />Train a model
    </button>
    <a class="button" href={href("new", null, { dataset: dataset.id, preset: "compare" })}>Compare methods…</a>
    <ExportMenu subject={{ kind: "dataset", id: dataset.id }} title={dataset.name} {action} />
    <DatasetMenu {dataset} />
  {/snippet}

  <Problem failure={action.failure} />
  {#if dataset.edit}
    {@const { parent, parentName, excluded, relabelled } = dataset.edit}
    <Callout tone="info">
      An edited version of <a href={href("datasets", parent)}>{parentName}</a>: {counted(excluded, "training sample")}
      excluded and {relabelled} relabelled. The test samples are untouched.
    </Callout>
  {/if}
  <Tabs {tabs}>
    {#snippet children(tab)}
      {#if tab === "overview"}
        <div class="card"><DataOverview summary={dataset} /></div>
        <Warnings messages={dataset.warnings} />
        <ClassFigures {dataset} />
      {:else if tab === "samples"}
        <SampleBrowser {dataset} />
      {:else if tab === "origin"}
        <Origin {dataset} />
      {:else}
        <RunList dataset={dataset.id} />
      {/if}
    {/snippet}
  </Tabs>
</Page>
