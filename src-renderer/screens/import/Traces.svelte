<script lang="ts">
  import ChartCanvas from "../../charts/ChartCanvas.svelte";
  import FigureCard from "../../charts/FigureCard.svelte";
  import { theme } from "../../charts/theme.svelte.ts";
  import { traceConfig, traceSpacing } from "../../charts/trace-config.ts";
  import Pager from "../../components/Pager.svelte";
  import { counted, duration, number } from "../../logic/format.ts";
  import type { PreviewOf } from "./reading.ts";
  import { traceFigure } from "./trace-figure.ts";

  const LANES = 12;
  const LANE_HEIGHT = 24;
  const AXIS_HEIGHT = 76;

  const { preview, window }: { preview: PreviewOf<"recording">; window?: [number, number] } = $props();
  let page = $state(0);
  const { traces } = $derived(preview);
  const channels = $derived(traces.channels.slice(page * LANES, (page + 1) * LANES));
  const shown = $derived({ ...preview, traces: { ...traces, channels } });
  const caption = $derived(
    `${preview.file}: ${duration(preview.seconds)} at ${number(preview.rate, 5)} Hz, with ${number(traceSpacing(channels))} µV between traces. Shaded spans become trials; red ones are dropped.`,
  );
</script>

<FigureCard
  figure={traceFigure(shown, caption)}
  owner={preview.file}
  height={AXIS_HEIGHT + LANE_HEIGHT * Math.max(6, Math.min(LANES, traces.channels.length))}
>
  {#snippet drawing(height)}
    <ChartCanvas
      config={traceConfig(shown, window, theme())}
      label="Traces of {counted(channels.length, 'channel')} against time, with {counted(
        preview.marks.length,
        'event',
      )}"
      {height}
    />
    <Pager bind:page size={LANES} total={traces.channels.length} of="channels" />
  {/snippet}
</FigureCard>
