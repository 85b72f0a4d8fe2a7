<script lang="ts">
  import type { HeatFigure } from "../../src-main/api/types.ts";
  import { number } from "../logic/format.ts";
  import { TICK_SIZE } from "./axes.ts";
  import { measurer } from "./canvas.ts";
  import ChartCanvas from "./ChartCanvas.svelte";
  import { scaleOn } from "./colour.ts";
  import ColourBar from "./ColourBar.svelte";
  import { describe } from "./description.ts";
  import { heatConfig } from "./heat-config.ts";
  import { cellAt, heatLayout, OVERHANG } from "./heat-layout.ts";
  import { theme } from "./theme.svelte.ts";

  interface Props {
    figure: HeatFigure;
    height: number;
    /** Called with the study's result that a clicked cell shows. */
    onpick?(result: number): void;
  }

  const { figure, height, onpick }: Props = $props();
  const measure = measurer(`${TICK_SIZE}px ${theme().font}`);
  let width = $state(0);
  let cell = $state.raw<ReturnType<typeof cellAt>>(null);
  const layout = $derived(heatLayout(figure, width, height, measure));
  const colours = $derived(scaleOn(figure.colours, theme().dark && !figure.picture));
  const config = $derived(heatConfig({ ...figure, colours }, layout, theme()));

  const at = $derived(cell ? cell.row * figure.x.ticks.length + cell.column : -1);
  const result = $derived(figure.results?.[at] ?? -1);

  const point = (event: PointerEvent): void => void (cell = cellAt(layout, event.offsetX, event.offsetY));

  const reading = $derived.by(() => {
    if (!cell) return undefined;
    const { x, y, values } = figure;
    return `${y.label} ${y.ticks[cell.row]}, ${x.label} ${x.ticks[cell.column]}: ${number(values[at], 4)}`;
  });
</script>

<div class="heat" bind:clientWidth={width}>
  {#if width > 0}
    <!-- Whatever a click on a cell opens, a table on the same screen opens by keyboard. -->
    <div
      role="presentation"
      class:pickable={result >= 0}
      onpointermove={point}
      onpointerdown={point}
      onpointerleave={() => (cell = null)}
      onclick={() => result >= 0 && onpick?.(result)}
    >
      <ChartCanvas
        {config}
        label={describe(figure)}
        width={Math.round(layout.x.length + layout.y.thickness + OVERHANG)}
        height={Math.round(layout.y.length + layout.x.thickness + OVERHANG)}
      />
    </div>
  {/if}
  <ColourBar scale={colours} {reading} />
</div>

<style>
  .heat {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    justify-items: center;
    gap: var(--space-1);
  }

  .pickable {
    cursor: pointer;
  }
</style>
