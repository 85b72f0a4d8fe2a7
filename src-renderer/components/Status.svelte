<script lang="ts">
  import type { RunSummary } from "../../src-main/api/types.ts";
  import { capitalised } from "../logic/format.ts";
  import { STATUS_TONES } from "../logic/labels.ts";

  const { run }: { run: RunSummary } = $props();
  const partly = $derived(run.status === "done" && run.tasks.failed > 0);
</script>

<span class="badge {partly ? 'tone-warn' : STATUS_TONES[run.status]}">
  {partly ? "Partly failed" : capitalised(run.status)}
</span>
