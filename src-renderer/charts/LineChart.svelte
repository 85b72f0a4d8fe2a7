<script lang="ts">
  import { shownBands, spanKeys } from "../../src-main/api/drawing.ts";
  import type { LineFigure } from "../../src-main/api/types.ts";
  import ChartCanvas from "./ChartCanvas.svelte";
  import { describe } from "./description.ts";
  import Legend from "./Legend.svelte";
  import { lineConfig } from "./line-config.ts";
  import { theme } from "./theme.svelte.ts";

  const { figure, height, legend }: { figure: LineFigure; height: number; legend: boolean } = $props();
  let picked = $state<number | null>(null);
  const entries = $derived([...figure.series, ...spanKeys(figure)]);
</script>

<ChartCanvas config={lineConfig(figure, picked, theme())} label={describe(figure)} {height} />
{#if legend && entries.length > 1}
  <Legend
    {entries}
    note={figure.series.some(({ band }) => band) && !shownBands(figure.series)
      ? "Point at a name to see its interval."
      : undefined}
    onpoint={(at) => (picked = at !== null && at < figure.series.length ? at : null)}
  />
{/if}
