<script lang="ts">
  import Pencil from "@lucide/svelte/icons/pencil";
  import Trash from "@lucide/svelte/icons/trash";
  import type { ModelDetail } from "../../../src-main/api/types.ts";
  import Callout from "../../components/Callout.svelte";
  import ExportMenu from "../../components/ExportMenu.svelte";
  import Facts from "../../components/Facts.svelte";
  import IconButton from "../../components/IconButton.svelte";
  import ItemDialog from "../../components/ItemDialog.svelte";
  import MethodName from "../../components/MethodName.svelte";
  import Page from "../../components/Page.svelte";
  import Problem from "../../components/Problem.svelte";
  import Warnings from "../../components/Warnings.svelte";
  import { call } from "../../host/index.ts";
  import { counted, moment } from "../../logic/format.ts";
  import { describeOptions } from "../../logic/options.ts";
  import { href } from "../../logic/routes.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { core } from "../../state/core.svelte.ts";
  import { Query } from "../../state/query.svelte.ts";
  import { preparationFacts } from "../datasets/preparation.ts";
  import FinalButton from "../run/FinalButton.svelte";
  import FinalLinks from "../run/FinalLinks.svelte";
  import Classify from "./Classify.svelte";
  import { recipeFacts, sawOnlyPart, scoreFacts } from "./model-facts.ts";

  const { model }: { model: ModelDetail } = $props();
  const action = new Action();
  const run = new Query("runs.get", () => (model.run ? { id: model.run } : null));
  let asking = $state<"rename" | "delete" | null>(null);
</script>

<Page title={model.name} parent="models">
  {#snippet details()}
    <MethodName id={model.method} />
    <span>Made {moment(model.created)}</span>
    {#if model.run}<a href={href("runs", model.run)}>Its run</a>{:else}<span>Opened from a file</span>{/if}
  {/snippet}
  {#snippet actions()}
    <ExportMenu subject={{ kind: "model", id: model.id }} title={model.name} label="Export the model" {action} />
    <IconButton Icon={Pencil} label="Rename the model" title="Rename" onclick={() => (asking = "rename")} />
    <IconButton Icon={Trash} label="Delete the model" title="Delete" onclick={() => (asking = "delete")} />
  {/snippet}

  <Problem failure={action.failure} />
  {#if sawOnlyPart(model)}
    <Callout tone="info">
      This model has seen only {model.fitted}; the others were held out to test it. A final model is fitted on all of
      them.
      {#if model.run}<span class="row wrap wide"><FinalLinks run={model.run} /></span>{/if}
      {#snippet actions()}{#if model.run && model.score}<FinalButton run={model.run} look="" />{/if}{/snippet}
    </Callout>
  {/if}
  <section class="card stack" aria-label="About the model">
    <div class="columns"><Facts facts={scoreFacts(model)} /><Facts facts={recipeFacts(model)} /></div>
    <details>
      <summary>Preparation and parameters</summary>
      <div class="columns">
        <Facts facts={preparationFacts(model.preparation, core.info.readOptions)} />
        <Facts facts={describeOptions(core.info.modelOptions, model.parameters)} />
      </div>
    </details>
    {#if run.value?.cautions.length}
      <details>
        <summary>{counted(run.value.cautions.length, "caution")} from its run</summary>
        <Warnings messages={run.value.cautions.map(({ message }) => message)} />
      </details>
    {/if}
  </section>
  <Classify {model} />
</Page>

{#if asking}
  <ItemDialog bind:asking kind="model" item={model} remove={() => call("models.delete", { id: model.id })}>
    <p>“{model.name}” is removed for good. Its run keeps its scores, and exported files are not touched.</p>
  </ItemDialog>
{/if}

<style>
  .columns {
    --column: 280px;
    align-items: start;
  }
</style>
