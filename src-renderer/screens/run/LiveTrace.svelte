<script lang="ts">
  import { onMount } from "svelte";
  import { traceFigures } from "../../../src-main/api/drawing.ts";
  import type { TracePoint, TrainRun } from "../../../src-main/api/types.ts";
  import FigureGrid from "../../charts/FigureGrid.svelte";
  import Empty from "../../components/Empty.svelte";
  import { core } from "../../state/core.svelte.ts";

  const REDRAW_MS = 250;

  const { run }: { run: TrainRun } = $props();
  let trace = $state.raw<TracePoint[]>();
  const method = $derived(core.method(run.settings.method));

  // Points come faster than a busy machine can draw them, so the charts look for them instead of following each.
  onMount(() => {
    let timer: ReturnType<typeof setTimeout>;
    const look = (): void => {
      trace = core.traces.get(run.id) ?? trace;
      timer = setTimeout(look, REDRAW_MS);
    };
    look();
    return () => clearTimeout(timer);
  });
</script>

{#if trace}
  <FigureGrid figures={traceFigures(trace, method)} owner={run.name} />
{:else}
  <Empty
    title="The final fit has not begun"
    text="Preparing the samples and tuning come first. Then its convergence is drawn here as it happens. You can leave this screen: the run goes on."
  />
{/if}
