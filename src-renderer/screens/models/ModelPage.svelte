<script lang="ts">
  import Trash from "@lucide/svelte/icons/trash";
  import type { ModelSummary } from "../../../src-main/api/types.ts";
  import ActionDialog from "../../components/ActionDialog.svelte";
  import ExportMenu from "../../components/ExportMenu.svelte";
  import Facts from "../../components/Facts.svelte";
  import MethodName from "../../components/MethodName.svelte";
  import Page from "../../components/Page.svelte";
  import Problem from "../../components/Problem.svelte";
  import { call } from "../../host/index.ts";
  import { listed, moment, percent, shape } from "../../logic/format.ts";
  import { termFact } from "../../logic/glossary.ts";
  import { KIND_LABELS } from "../../logic/labels.ts";
  import { href } from "../../logic/routes.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { router } from "../../state/router.svelte.ts";
  import Classify from "./Classify.svelte";

  const { model }: { model: ModelSummary } = $props();
  const action = new Action();
  let deleting = $state(false);

  async function remove(): Promise<void> {
    await call("models.delete", { id: model.id });
    router.go(href("models"));
  }
</script>

<Page title={model.name} parent="models">
  {#snippet details()}
    <MethodName id={model.method} />
    <span>Made {moment(model.created)}</span>
    {#if model.run}<a href={href("runs", model.run)}>Its run</a>{:else}<span>Opened from a file</span>{/if}
  {/snippet}
  {#snippet actions()}
    <ExportMenu subject={{ kind: "model", id: model.id }} title={model.name} label="Export the model" {action} />
    <button class="icon" aria-label="Delete the model" title="Delete" onclick={() => (deleting = true)}>
      <Trash />
    </button>
  {/snippet}

  <Problem failure={action.failure} />
  <div class="card columns">
    <Facts
      facts={[
        { label: "Trained on", value: model.dataset },
        termFact("accuracy", model.accuracy === null ? "Not scored" : percent(model.accuracy)),
      ]}
    />
    <Facts
      facts={[
        { label: "Classes", value: listed(model.classes, 8) },
        termFact("shape", `${shape(model.shape)} (${KIND_LABELS[model.kind]})`),
      ]}
    />
  </div>
  <Classify {model} />
</Page>

{#if deleting}
  <ActionDialog title="Delete this model?" verb="Delete" danger work={remove} onclose={() => (deleting = false)}>
    <p>“{model.name}” is removed for good. Its run keeps its scores, and exported files are not touched.</p>
  </ActionDialog>
{/if}

<style>
  .columns {
    --column: 280px;
    align-items: start;
  }
</style>
