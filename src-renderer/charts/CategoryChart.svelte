<script lang="ts">
  import { guideOf } from "../../src-main/api/drawing.ts";
  import type { BarFigure, BoxFigure } from "../../src-main/api/types.ts";
  import { TICK_SIZE } from "./axes.ts";
  import { barConfig } from "./bar-config.ts";
  import { boxConfig } from "./box-config.ts";
  import { measurer } from "./canvas.ts";
  import { categoryLayout } from "./category-layout.ts";
  import ChartCanvas from "./ChartCanvas.svelte";
  import { describe } from "./description.ts";
  import Legend from "./Legend.svelte";
  import { theme } from "./theme.svelte.ts";

  const BOX_ROW = 26;

  const { figure, height }: { figure: BarFigure | BoxFigure; height: number } = $props();
  const measure = measurer(`${TICK_SIZE}px ${theme().font}`);
  let width = $state(0);

  const names = $derived(figure.kind === "bar" ? figure.categories : figure.boxes.map(({ name }) => name));
  const row = $derived(figure.kind === "bar" ? 8 + 7 * figure.series.length : BOX_ROW);
  const layout = $derived(categoryLayout(names, { width, height, row }, measure));
  const canvas = $derived({ label: describe(figure), height: layout.height });
</script>

<div class="stack tight" bind:clientWidth={width}>
  {#if width > 0 && figure.kind === "bar"}
    <ChartCanvas config={barConfig(figure, layout, theme())} {...canvas} />
    {#if figure.series.length > 1}<Legend entries={figure.series} />{/if}
  {:else if width > 0 && figure.kind === "box"}
    <ChartCanvas config={boxConfig(figure, layout, theme())} {...canvas} />
    {@const guide = guideOf(figure)}
    {#if guide}<Legend entries={[{ name: guide.name, dashed: true }]} />{/if}
  {/if}
</div>
