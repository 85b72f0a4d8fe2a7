<script lang="ts">
  import type { Snippet } from "svelte";
  import type { TermId } from "../logic/glossary.ts";
  import Term from "./Term.svelte";

  interface Props {
    title: string;
    /** The term that explains the title. */
    term?: TermId;
    note?: string;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, term, note, actions, children }: Props = $props();
</script>

<section class="card stack close" aria-label={title}>
  <header class="row wrap">
    <div class="heading">
      <h2>
        {#if term}<Term id={term} as={title} />{:else}{title}{/if}
      </h2>
      {#if note}<p class="muted small">{note}</p>{/if}
    </div>
    {@render actions?.()}
  </header>
  {@render children()}
</section>

<style>
  .heading {
    flex: 1 1 160px;
    min-width: 0;
  }
</style>
