<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Run } from "../../../src-main/api/types.ts";
  import Warnings from "../../components/Warnings.svelte";
  import { counted } from "../../logic/format.ts";
  import { remedyFor } from "./remedies.ts";

  interface Props {
    run: Run;
    text: string;
    /** One line that unfolds, so that a tab's own content has the room. */
    brief?: boolean;
    children?: Snippet;
  }

  const { run, text, brief = false, children }: Props = $props();
  let unfolded = $state(false);
  /** A train run's first sentence is its answer, and the rest the evidence. */
  const cut = $derived(run.kind === "train" ? text.indexOf(". ") + 1 : 0);
</script>

{#if brief && !unfolded}
  <section class="row" aria-label="Verdict">
    <span class="clip muted">{cut > 0 ? text.slice(0, cut) : text}</span>
    {#if run.cautions.length > 0}<span class="badge tone-warn">{counted(run.cautions.length, "caution")}</span>{/if}
    <button class="link" aria-expanded="false" onclick={() => (unfolded = true)}>Show all</button>
  </section>
{:else}
  <section class="card stack" aria-label="Verdict">
    <div class="answer">
      <p>
        {#if cut > 0}<strong>{text.slice(0, cut)}</strong>{/if}{text.slice(cut)}
      </p>
      {@render children?.()}
    </div>
    <Warnings messages={run.cautions.map(({ message }) => message)}>
      {#snippet remedy(at)}
        {@const offered = remedyFor(run.cautions[at].code, run)}
        {#if offered}<a href={offered.href}>{offered.label}</a>{/if}
      {/snippet}
    </Warnings>
    {#if brief}<div>
        <button class="link" aria-expanded="true" onclick={() => (unfolded = false)}>Show less</button>
      </div>{/if}
  </section>
{/if}

<style>
  .card {
    gap: var(--space-3);
    padding-block: var(--space-3);
  }

  .answer {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-6);
    align-items: center;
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

  .badge,
  .link {
    flex: none;
  }

  a {
    white-space: nowrap;
  }
</style>
