<script lang="ts">
  import type { ReadOptions } from "../../../src-main/api/types.ts";
  import ChartCanvas from "../../charts/ChartCanvas.svelte";
  import FigureCard from "../../charts/FigureCard.svelte";
  import { theme } from "../../charts/theme.svelte.ts";
  import { traceConfig, traceSpacing } from "../../charts/trace-config.ts";
  import Pager from "../../components/Pager.svelte";
  import Problem from "../../components/Problem.svelte";
  import { counted, duration, number } from "../../logic/format.ts";
  import { importing } from "../../state/import-draft.svelte.ts";
  import { Query } from "../../state/query.svelte.ts";
  import type { PreviewOf } from "./reading.ts";
  import { traceFigure } from "./trace-figure.ts";
  import TraceControls from "./TraceControls.svelte";

  const LANES = 12;
  const LANE_HEIGHT = 24;
  const AXIS_HEIGHT = 76;
  const SCROLL_MS = 40;

  interface Props {
    preview: PreviewOf<"recording">;
    /** As they would be applied. */
    options: ReadOptions;
  }

  const { preview, options }: Props = $props();
  let page = $state(0);
  /** Null until the user leaves the part that the preview came with. */
  let moved = $state.raw<{ file: string; start: number } | null>(null);
  const place = $derived(moved && preview.files.includes(moved.file) ? moved : null);
  const query = new Query("datasets.traces", () => place && { paths: importing.draft.paths, options, ...place }, {
    delayMs: SCROLL_MS,
  });
  const view = $derived((place && query.value) || preview);
  const { traces } = $derived(view);
  const channels = $derived(traces.channels.slice(page * LANES, (page + 1) * LANES));
  const shown = $derived({ ...preview, ...view, traces: { ...traces, channels } });
  const caption = $derived(
    `${view.file}: ${duration(view.seconds)} at ${number(view.rate, 5)} Hz, with ${number(traceSpacing(channels))} µV between traces. Shaded spans become trials; red ones are dropped.`,
  );
</script>

<FigureCard
  figure={traceFigure(shown, caption)}
  owner={view.file}
  height={AXIS_HEIGHT + LANE_HEIGHT * Math.max(6, Math.min(LANES, traces.channels.length))}
>
  {#snippet drawing(height)}
    <ChartCanvas
      config={traceConfig(shown, options.window, theme())}
      label="Traces of {counted(channels.length, 'channel')} against time, with {counted(view.marks.length, 'event')}"
      {height}
    />
    <TraceControls
      files={preview.files}
      {view}
      place={place ?? { file: view.file, start: traces.start }}
      onmove={(to) => (moved = to)}
    />
    {#if place && query.failure}<Problem failure={query.failure} />{/if}
    <Pager bind:page size={LANES} total={traces.channels.length} of="channels" />
  {/snippet}
</FigureCard>
