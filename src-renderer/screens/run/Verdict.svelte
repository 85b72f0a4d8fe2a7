<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Run } from "../../../src-main/api/types.ts";
  import Warnings from "../../components/Warnings.svelte";
  import { remedyFor } from "./remedies.ts";

  const { run, text, children }: { run: Run; text: string; children?: Snippet } = $props();
  /** A train run's first sentence is its answer, and the rest the evidence. */
  const cut = $derived(run.kind === "train" ? text.indexOf(". ") + 1 : 0);
</script>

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
</section>

<style>
  section {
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

  a {
    white-space: nowrap;
  }
</style>
