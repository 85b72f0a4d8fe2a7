<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Run } from "../../../src-main/api/types.ts";
  import Warnings from "../../components/Warnings.svelte";

  const { run, text, children }: { run: Run; text: string; children?: Snippet } = $props();
  /** A train run's first sentence is its answer, and the rest the evidence. */
  const cut = $derived(run.kind === "train" ? text.indexOf(". ") + 1 : 0);
</script>

<section class="card stack" aria-label="Verdict">
  <p>
    {#if cut > 0}<strong>{text.slice(0, cut)}</strong>{/if}{text.slice(cut)}
  </p>
  {@render children?.()}
  <Warnings messages={run.cautions.map(({ message }) => message)} />
</section>

<style>
  section {
    gap: var(--space-3);
  }

  p {
    max-width: 130ch;
  }

  strong {
    display: block;
    font-size: var(--text-l);
  }
</style>
