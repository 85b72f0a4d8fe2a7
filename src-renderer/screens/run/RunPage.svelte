<script lang="ts">
  import Box from "@lucide/svelte/icons/box";
  import type { Run } from "../../../src-main/api/types.ts";
  import ExportMenu from "../../components/ExportMenu.svelte";
  import MethodName from "../../components/MethodName.svelte";
  import Page from "../../components/Page.svelte";
  import Problem from "../../components/Problem.svelte";
  import Status from "../../components/Status.svelte";
  import Warnings from "../../components/Warnings.svelte";
  import { counted, duration, moment } from "../../logic/format.ts";
  import { isActive } from "../../logic/labels.ts";
  import { href } from "../../logic/routes.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { router } from "../../state/router.svelte.ts";
  import RunMenu from "../runs/RunMenu.svelte";
  import Star from "../runs/Star.svelte";
  import Study from "../study/Study.svelte";
  import LiveTrace from "./LiveTrace.svelte";
  import Progress from "./Progress.svelte";
  import Settings from "./Settings.svelte";
  import TrainResult from "./TrainResult.svelte";

  const { run }: { run: Run } = $props();
  const action = new Action();
  const [model, expected] = $derived(run.kind === "train" ? [run.result?.model, run.expected] : []);
</script>

<Page title={run.name} parent="runs">
  {#snippet details()}
    <span role="status"><Status {run} /></span>
    {#if run.methods.length === 1}<MethodName id={run.methods[0]} />{:else}<span>
        {counted(run.methods.length, "method")}
      </span>{/if}
    {#each run.data as { id, name }, at (at)}<a class="clip" href={href("datasets", id)} title={name}>{name}</a>{/each}
    {#if expected?.run}<a href={href("runs", expected.run)}>The run that scored it</a>{/if}
    <span>{moment(run.created)}{isActive(run.status) ? "" : `, ${duration(run.seconds)}`}</span>
  {/snippet}
  {#snippet actions()}
    <Star {run} {action} />
    {#if model}<a class="button" class:primary={expected} href={href("models", model)}><Box />Use the model</a>{/if}
    {#if run.kind === "study" || run.result}
      <ExportMenu subject={{ kind: "run", id: run.id }} {model} title={run.name} {action} />
    {/if}
    <RunMenu {run} {action} label="More actions" ondelete={() => router.go(href("runs"))} />
  {/snippet}

  <Problem failure={action.failure} />
  {#if run.note}<p class="note">{run.note}</p>{/if}
  <Progress {run} />
  {#if run.kind === "study"}
    <Study {run} />
  {:else if run.result}
    <TrainResult {run} result={run.result} />
  {:else}
    <Warnings messages={run.cautions.map(({ message }) => message)} />
    {#if isActive(run.status)}<LiveTrace {run} />{/if}
    <Settings {run} />
  {/if}
</Page>

<style>
  .clip {
    max-width: 200px;
  }

  .note {
    padding-left: var(--space-3);
    border-left: 3px solid var(--line-strong);
    white-space: pre-wrap;
  }
</style>
