<script lang="ts">
  import Problem from "../../components/Problem.svelte";
  import { Action } from "../../state/action.svelte.ts";
  import type { editsOf } from "../run/edits.ts";

  interface Props {
    edits: ReturnType<typeof editsOf>;
    note: string;
    /** What the button that saves them says. */
    verb: string;
    work(): Promise<unknown>;
  }

  const { edits, note, verb, work }: Props = $props();
  const action = new Action();
  const undecided = $derived(edits.exclude.length + edits.relabel.length === 0);
</script>

<div class="stack tight footer">
  <Problem failure={action.failure} />
  <div class="row wide">
    <p class="grow">
      <strong role="status">{edits.exclude.length} to exclude, {edits.relabel.length} to relabel.</strong>
      <span class="muted">{note}</span>
    </p>
    <button class="primary" aria-disabled={undecided || action.busy} onclick={() => undecided || action.run(work)}>
      {verb}
    </button>
  </div>
</div>

<style>
  .footer {
    position: sticky;
    bottom: 0;
    margin-bottom: calc(-1 * var(--space-3));
    padding: var(--space-3) 0;
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
</style>
