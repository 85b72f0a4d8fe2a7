<script lang="ts">
  import { untrack, type Snippet } from "svelte";
  import { listed } from "../../logic/format.ts";

  interface Props {
    title: string;
    help?: string;
    /** The labels of the fields that are filled in, and what to say when none is. */
    set: string[];
    blank: string;
    /** A fold opens by itself to show an error. */
    wrong: boolean;
    children: Snippet;
  }

  const { title, help, set, blank, wrong, children }: Props = $props();
  let open = $state(untrack(() => set.length > 0));

  $effect(() => {
    if (wrong) open = true;
  });
</script>

<details bind:open>
  <summary>{title}<span class="muted small">{listed(set, 3) || blank}</span></summary>
  <div class="stack close">
    {#if help}<p class="muted small">{help}</p>{/if}
    {@render children()}
  </div>
</details>

<style>
  details:not(:first-child) {
    border-top: 1px solid var(--line);
  }

  details summary {
    margin: 0;
    padding: 10px var(--space-4);
    border-radius: var(--radius-l);
    outline-offset: -2px;
  }

  span {
    float: right;
    font-weight: normal;
  }

  .stack {
    padding: 0 var(--space-4) var(--space-4);
  }
</style>
