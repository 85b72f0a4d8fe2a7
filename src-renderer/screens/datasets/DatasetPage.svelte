<script lang="ts">
  import Play from "@lucide/svelte/icons/play";
  import { SvelteMap } from "svelte/reactivity";
  import type { DatasetDetail, ModelOptions } from "../../../src-main/api/types.ts";
  import ExportMenu from "../../components/ExportMenu.svelte";
  import KindIcon from "../../components/KindIcon.svelte";
  import Page from "../../components/Page.svelte";
  import Problem from "../../components/Problem.svelte";
  import Tabs from "../../components/Tabs.svelte";
  import { moment } from "../../logic/format.ts";
  import { KIND_LABELS } from "../../logic/labels.ts";
  import { href } from "../../logic/routes.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { prepareAgain } from "../../state/dataset-actions.ts";
  import { Query } from "../../state/query.svelte.ts";
  import { startRun } from "../../state/run-actions.ts";
  import type { Decision } from "../run/edits.ts";
  import RunList from "../runs/RunList.svelte";
  import ClassesDialog from "./ClassesDialog.svelte";
  import ClassFigures from "./ClassFigures.svelte";
  import DataOverview from "./DataOverview.svelte";
  import DatasetMenu from "./DatasetMenu.svelte";
  import { areCodes } from "./faults.ts";
  import Faults from "./Faults.svelte";
  import Lineage from "./Lineage.svelte";
  import Origin from "./Origin.svelte";
  import SampleBrowser from "./SampleBrowser.svelte";

  const { dataset }: { dataset: DatasetDetail } = $props();
  const action = new Action();
  const pictures = $derived(dataset.preparation.hints.kind === "image");
  const list = new Query("backbones.list", () => (pictures ? {} : null), { watch: "backbones" });
  const backbone = $derived(pictures ? list.value?.backbones.find(({ path }) => path)?.name : undefined);
  const train = (model: ModelOptions = {}): Promise<void> =>
    action.run(() => startRun({ kind: "train", dataset: dataset.id, model }));
  let naming = $state(false);
  /** Kept here, so that a look at another tab does not undo them. */
  const decisions = new SvelteMap<number, Decision>();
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
      title={backbone && `On the features of the pretrained network ${backbone}`}
      onclick={() => train(backbone ? { features: "deep", backbone } : {})}
    >
      <Play />Train a model
    </button>
    {#if backbone}<button aria-disabled={action.busy} onclick={() => train()}>Train on pixels</button>{/if}
    <a class="button" href={href("new", null, { dataset: dataset.id, preset: "compare" })}>Compare methods…</a>
    <ExportMenu subject={{ kind: "dataset", id: dataset.id }} title={dataset.name} {action} />
    <DatasetMenu {dataset} />
  {/snippet}

  <Problem failure={action.failure} />
  {#if dataset.edit}<Lineage edit={dataset.edit} />{/if}
  <Tabs {tabs}>
    {#snippet controls()}
      <button onclick={() => (naming = true)}>Rename classes…</button>
      <button onclick={() => prepareAgain(dataset)}>Prepare again…</button>
    {/snippet}
    {#snippet children(tab)}
      {#if tab === "overview"}
        <div class="card stack tight">
          <DataOverview summary={dataset} />
          {#if areCodes(dataset.classes)}
            {@const [first, second] = dataset.classes}
            <p class="muted">
              Figures will say “{second.name} against {first.name}”.
              <button class="link" onclick={() => (naming = true)}>Give the classes names</button>
            </p>
          {/if}
        </div>
        <Faults {dataset} />
        <ClassFigures {dataset} />
      {:else if tab === "samples"}
        <SampleBrowser {dataset} {decisions} />
      {:else if tab === "origin"}
        <Origin {dataset} />
      {:else}
        <RunList dataset={dataset.id} />
      {/if}
    {/snippet}
  </Tabs>
</Page>

{#if naming}<ClassesDialog {dataset} onclose={() => (naming = false)} />{/if}
