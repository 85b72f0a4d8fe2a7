<script lang="ts">
  import type { Snippet } from "svelte";
  import { Action } from "../../state/action.svelte.ts";
  import { notices } from "../../state/notices.svelte.ts";
  import { makeFinalModels } from "../../state/run-actions.ts";

  interface Props {
    run: string;
    /** A position in a study's results. */
    result?: number;
    /** How many people each get a model of their own. */
    people?: number;
    look?: string;
    /** Its name for screen readers, where several such buttons stand together. */
    label?: string;
    children?: Snippet;
  }

  const { run, result, people = 0, look = "primary", label, children }: Props = $props();
  const action = new Action();

  /** A table's row has no room for a failure. */
  async function make(): Promise<void> {
    await action.run(() => makeFinalModels(run, result));
    if (action.failure) notices.show({ text: action.failure.message, bad: true });
  }
</script>

<button type="button" class={look} aria-label={label} aria-disabled={action.busy} onclick={make}>
  {#if children}{@render children()}{:else if people > 1}Make the final models, one a person{:else}Make the final model{/if}
</button>
