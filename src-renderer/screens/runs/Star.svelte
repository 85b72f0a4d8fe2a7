<script lang="ts">
  import Star from "@lucide/svelte/icons/star";
  import type { RunSummary } from "../../../src-main/api/types.ts";
  import { call } from "../../host/index.ts";
  import type { Action } from "../../state/action.svelte.ts";

  const { run, action }: { run: RunSummary; action: Action } = $props();
</script>

<button
  class="icon"
  aria-label="Star {run.name}"
  aria-pressed={run.starred}
  onclick={() => action.run(() => call("runs.update", { id: run.id, starred: !run.starred }))}
>
  <Star fill={run.starred ? "currentColor" : "none"} />
</button>

<style>
  [aria-pressed="true"] {
    color: var(--accent);
  }
</style>
