<script lang="ts">
  import Play from "@lucide/svelte/icons/play";
  import type { RunRequest } from "../../../src-main/api/types.ts";
  import Answer from "../../components/Answer.svelte";
  import Callout from "../../components/Callout.svelte";
  import CommandLine from "../../components/CommandLine.svelte";
  import Problem from "../../components/Problem.svelte";
  import { submitKey } from "../../components/submit-key.ts";
  import Term from "../../components/Term.svelte";
  import Warnings from "../../components/Warnings.svelte";
  import { capitalised, counted, whole } from "../../logic/format.ts";
  import { Action } from "../../state/action.svelte.ts";
  import type { Query } from "../../state/query.svelte.ts";
  import { startRun } from "../../state/run-actions.ts";

  interface Props {
    /** Null while the form has errors. */
    settings: RunRequest | null;
    plan: Query<"runs.plan">;
    /** Given where the study has several people and does not yet say how to treat them. */
    onsubjects?(choice: "within" | "across"): void;
  }

  const { settings, plan, onsubjects }: Props = $props();
  const starting = new Action();
  const ready = $derived(settings !== null && (plan.stale || !plan.failure));
  let start = $state<HTMLElement>();

  /** The buttons go once one is pressed, so the focus moves on. */
  function choose(choice: "within" | "across"): void {
    onsubjects?.(choice);
    start?.focus();
  }
</script>

<section class="card stack" aria-label="Plan">
  <button
    bind:this={start}
    class="primary"
    {@attach submitKey}
    aria-disabled={!ready || starting.busy}
    onclick={() => ready && settings && starting.run(() => startRun(settings))}
  >
    <Play />Start the run
  </button>
  {#if !settings}
    <Callout tone="warn">Mend the marked fields first.</Callout>
  {:else if plan.failure}
    <Problem failure={plan.failure} />
  {:else}
    <Problem failure={starting.failure} />
    <Answer query={plan} waiting="Planning…">
      {#snippet children({ fits, tasks, splits, cautions, command })}
        <div>
          <p>
            <strong>About {whole(fits)} <Term id="fits" as={fits === 1 ? "fit" : "fits"} /></strong>{tasks > 1
              ? `, in ${counted(tasks, "task")}`
              : ""}
          </p>
          {#each splits as split, at (at)}<p class="muted">{capitalised(split)}</p>{/each}
        </div>
        <Warnings messages={cautions.map(({ message }) => message)} />
        {#if onsubjects}
          <div class="stack tight" role="group" aria-label="Several people">
            <span class="muted small">The data are of several people. Instead:</span>
            <button onclick={() => choose("within")}>Fit a model for each person</button>
            <button onclick={() => choose("across")}>Test on people not trained on</button>
          </div>
        {/if}
        <div class="stack tight">
          <span class="muted small">The same on the command line</span>
          <CommandLine {command} />
        </div>
      {/snippet}
    </Answer>
  {/if}
</section>

<style>
  section {
    position: sticky;
    top: var(--space-4);
    max-height: calc(100vh - 2 * var(--space-6));
    overflow-y: auto;
  }

  .primary {
    height: 36px;
  }
</style>
