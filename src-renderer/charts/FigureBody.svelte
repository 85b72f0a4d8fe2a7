<script lang="ts">
  import type { ComponentProps } from "svelte";
  import type { Figure } from "../../src-main/api/types.ts";
  import { barConfig } from "./bar-config.ts";
  import { boxConfig } from "./box-config.ts";
  import ChartCanvas from "./ChartCanvas.svelte";
  import { describe } from "./description.ts";
  import HeatChart from "./HeatChart.svelte";
  import Legend from "./Legend.svelte";
  import { lineConfig } from "./line-config.ts";
  import PanelChart from "./PanelChart.svelte";
  import ScalpChart from "./ScalpChart.svelte";
  import { theme } from "./theme.svelte.ts";

  interface Props {
    figure: Figure;
    height?: number;
    onpick?: ComponentProps<typeof HeatChart>["onpick"];
  }

  const { figure, height = 280, onpick }: Props = $props();
  const label = $derived(describe(figure));
</script>

{#if figure.kind === "line"}
  <ChartCanvas config={lineConfig(figure, theme())} {label} {height} />
  {#if figure.series.length > 1}<Legend entries={figure.series} />{/if}
{:else if figure.kind === "bar"}
  <ChartCanvas config={barConfig(figure, theme())} {label} {height} />
  {#if figure.series.length > 1}<Legend entries={figure.series} />{/if}
{:else if figure.kind === "box"}
  <ChartCanvas config={boxConfig(figure, theme())} {label} height={height + 40} />
  {#if figure.guide}<Legend entries={[{ name: figure.guide.name, dashed: true }]} />{/if}
{:else if figure.kind === "heat"}
  <HeatChart {figure} {height} {onpick} />
{:else if figure.kind === "scalp"}
  <ScalpChart {figure} {height} />
{:else}
  <PanelChart {figure} />
{/if}
