<script lang="ts">
  import type { TrainRun } from "../../../src-main/api/types.ts";
  import FigureGrid from "../../charts/FigureGrid.svelte";
  import Empty from "../../components/Empty.svelte";
  import { core } from "../../state/core.svelte.ts";
  import { liveFigures } from "./live-figures.ts";

  const { run }: { run: TrainRun } = $props();
  const trace = $derived(core.traces.get(run.id));
  const method = $derived(core.method(run.settings.method));
</script>

{#if trace}
  <FigureGrid figures={liveFigures(trace, method.label, method.colour)} owner={run.name} />
{:else}
  <Empty
    title="Preparing the final fit"
    text="Its convergence is drawn here as it happens. You can leave this screen: the run goes on."
  />
{/if}
