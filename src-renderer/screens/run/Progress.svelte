<script lang="ts">
  import type { Run } from "../../../src-main/api/types.ts";
  import Callout from "../../components/Callout.svelte";
  import Meter from "../../components/Meter.svelte";
  import Problem from "../../components/Problem.svelte";
  import { call } from "../../host/index.ts";
  import { counted, timeLeft, whole } from "../../logic/format.ts";
  import { isActive } from "../../logic/labels.ts";
  import { href } from "../../logic/routes.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { core } from "../../state/core.svelte.ts";
  import { canResume } from "../../state/run-actions.ts";

  const { run }: { run: Run } = $props();
  const action = new Action();
  /** There is none while another process or a cluster works on the run. */
  const job = $derived(core.jobs.find(({ id }) => id === run.id));
  const tally = $derived(`${whole(run.tasks.done)} of ${counted(run.tasks.total, "task")} done`);
  const place = $derived(run.kind === "study" && run.settings.slurm ? "On the Slurm cluster" : "In another process");
  const stage = $derived(job?.stage ?? (run.status === "queued" ? "Waiting to start" : tally));
  const left = $derived(job?.secondsLeft ?? null);
</script>

{#if isActive(run.status)}
  <div class="card row wide">
    <div class="grow stack tight">
      <div class="row">
        <span class="grow clip">{stage}</span>{#if !job}<span class="badge late">{place}</span>{/if}<span class="muted">
          {left === null ? "" : timeLeft(left)}
        </span>
      </div>
      <Meter
        label="Progress of the run"
        fraction={job ? job.fraction : run.tasks.done / Math.max(1, run.tasks.total)}
      />
    </div>
    <button {...action.trigger(() => call("runs.cancel", { id: run.id }))}>Cancel the run</button>
  </div>
{:else if canResume(run)}
  <Callout tone={run.status === "failed" ? "bad" : "info"}>
    {#if run.status === "failed"}
      The run failed. {core.worded(run.error ?? "")}
    {:else if run.status === "done"}
      {counted(run.tasks.failed, "task")} failed. Resuming tries only those again.
    {:else}
      {run.status === "cancelled" ? "The run was cancelled" : "The app stopped before this run ended"}{run.kind ===
      "study"
        ? `, with ${tally}. Resuming does only the rest.`
        : "."}
    {/if}
    {#snippet actions()}
      {#if run.status === "failed"}<a class="button" href={href("new", null, { from: run.id })}>
          Change settings…
        </a>{/if}
      <button class="primary" {...action.trigger(() => call("runs.resume", { id: run.id }))}>
        {run.status === "failed" ? "Try again" : "Resume"}
      </button>
    {/snippet}
  </Callout>
{/if}
<Problem failure={action.failure} />
