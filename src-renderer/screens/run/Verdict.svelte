<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Run } from "../../../src-main/api/types.ts";
  import Problem from "../../components/Problem.svelte";
  import Warnings from "../../components/Warnings.svelte";
  import { counted } from "../../logic/format.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { followRemedy } from "../../state/run-actions.ts";

  interface Props {
    run: Run;
    text: string;
    /** One line that unfolds, so that a tab's own content has the room. */
    brief?: boolean;
    children?: Snippet;
  }

  const { run, text, brief = false, children }: Props = $props();
  const action = new Action();
  let unfolded = $state(false);
  /** The first sentence is the answer, unless there is one for each of several datasets. */
  const cut = $derived(run.kind === "train" || run.data.length === 1 ? text.indexOf(". ") + 1 : 0);
</script>

{#if brief && !unfolded}
  <section class="row" aria-label="Verdict">
    <span class="clip muted">{cut > 0 ? text.slice(0, cut) : text}</span>
    {#if run.cautions.length > 0}<span class="badge tone-warn">{counted(run.cautions.length, "caution")}</span>{/if}
    <button class="link" aria-expanded="false" onclick={() => (unfolded = true)}>Show all</button>
  </section>
{:else}
  <section class="card stack close" aria-label="Verdict">
    <div class="row wrap answer">
      <p>
        {#if cut > 0}<strong>{text.slice(0, cut)}</strong>{/if}{text.slice(cut)}
      </p>
      {@render children?.()}
    </div>
    <Warnings messages={run.cautions.map(({ message }) => message)}>
      {#snippet remedy(at)}
        {@const offered = run.cautions[at].remedy}
        {#if offered}<button class="link" title="Starts a new run" {...action.trigger(() => followRemedy(run, at))}>
            {offered.label}
          </button>{/if}
      {/snippet}
    </Warnings>
    <Problem failure={action.failure} />
    {#if brief}<div>
        <button class="link" aria-expanded="true" onclick={() => (unfolded = false)}>Show less</button>
      </div>{/if}
  </section>
{/if}

<style>
  .card {
    padding-block: var(--space-3);
  }

  .answer {
    gap: var(--space-2) var(--space-6);
  }

  p {
    flex: 1 1 340px;
    min-width: 0;
    max-width: 130ch;
    overflow-wrap: anywhere;
  }

  strong {
    display: block;
    font-size: var(--text-l);
  }
</style>
