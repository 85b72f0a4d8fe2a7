<script lang="ts">
  import ChartCanvas from "../../charts/ChartCanvas.svelte";
  import { theme } from "../../charts/theme.svelte.ts";
  import { traceConfig, traceSpacing } from "../../charts/trace-config.ts";
  import Card from "../../components/Card.svelte";
  import Pager from "../../components/Pager.svelte";
  import { counted, duration, number } from "../../logic/format.ts";
  import type { PreviewOf } from "./reading.ts";

  const LANES = 12;
  const LANE_HEIGHT = 24;
  const AXIS_HEIGHT = 76;

  const { preview, window }: { preview: PreviewOf<"recording">; window?: [number, number] } = $props();
  let page = $state(0);
  const { traces } = $derived(preview);
  const channels = $derived(traces.channels.slice(page * LANES, (page + 1) * LANES));
</script>

<Card
  title="Traces"
  note="{preview.file}: {duration(preview.seconds)} at {number(preview.rate, 5)} Hz, with {number(
    traceSpacing(channels),
  )} µV between traces. Shaded spans become trials; red ones are dropped."
>
  <ChartCanvas
    config={traceConfig({ ...preview, traces: { ...traces, channels } }, window, theme())}
    label="Traces of {counted(channels.length, 'channel')} against time, with {counted(preview.marks.length, 'event')}"
    height={AXIS_HEIGHT + LANE_HEIGHT * Math.max(6, Math.min(LANES, traces.channels.length))}
  />
  <Pager bind:page size={LANES} total={traces.channels.length} of="channels" />
</Card>
