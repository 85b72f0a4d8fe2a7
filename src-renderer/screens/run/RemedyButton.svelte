<script lang="ts">
  import { call } from "../../host/index.ts";
  import { href } from "../../logic/routes.ts";
  import type { Action } from "../../state/action.svelte.ts";
  import { router } from "../../state/router.svelte.ts";

  /** `caution` is a position in the run's cautions. */
  const { run, caution, label, action }: { run: string; caution: number; label: string; action: Action } = $props();

  async function start(): Promise<void> {
    router.go(href("runs", (await call("runs.remedy", { id: run, caution })).id));
  }
</script>

<button class="link" title="Starts a new run" aria-disabled={action.busy} onclick={() => action.run(start)}>
  {label}
</button>
