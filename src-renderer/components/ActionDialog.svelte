<script lang="ts">
  import type { Snippet } from "svelte";
  import { Action } from "../state/action.svelte.ts";
  import Dialog from "./Dialog.svelte";
  import Problem from "./Problem.svelte";

  interface Props {
    title: string;
    /** What the button that does it says. */
    verb: string;
    danger?: boolean;
    work(): Promise<unknown>;
    onclose(): void;
    children: Snippet;
  }

  const { title, verb, danger = false, work, onclose, children }: Props = $props();
  const action = new Action();
</script>

<!-- Asks before doing something. It stays open, with what was typed, if that fails. -->
<Dialog {title} {onclose} onsubmit={() => action.run(() => work().then(onclose))}>
  {@render children()}
  <Problem failure={action.failure} />
  {#snippet footer()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class={danger ? "danger" : "primary"} aria-disabled={action.busy}>{verb}</button>
  {/snippet}
</Dialog>
