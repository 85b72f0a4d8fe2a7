<script lang="ts" module>
  import { BoxAndWiskers, BoxPlotController } from "@sgratzl/chartjs-chart-boxplot";
  import {
    BarController,
    BarElement,
    CategoryScale,
    Chart,
    Filler,
    LinearScale,
    LineController,
    LineElement,
    LogarithmicScale,
    PointElement,
    Tooltip,
    type ChartConfiguration,
    type ChartType,
  } from "chart.js";

  Chart.register(
    BarController,
    BarElement,
    BoxAndWiskers,
    BoxPlotController,
    LineController,
    LineElement,
    PointElement,
  );
  // Chart.js's legend is left out: ours is drawn in the page, where it can wrap and be read aloud.
  Chart.register(CategoryScale, LinearScale, LogarithmicScale, Filler, Tooltip);
  Chart.defaults.animation = false;
  Chart.defaults.plugins.tooltip.displayColors = false;
  Chart.defaults.maintainAspectRatio = false;
</script>

<script lang="ts" generics="Type extends ChartType, Data">
  import { theme } from "./theme.svelte.ts";

  interface Props {
    config: ChartConfiguration<Type, Data>;
    /** What the chart shows, for those who cannot see it. */
    label: string;
    /** In pixels. The chart is as wide as its place unless told. */
    height: number;
    width?: number;
  }

  const { config, label, height, width }: Props = $props();

  function draw(canvas: HTMLCanvasElement): () => void {
    const { font, text, surface } = theme();
    Chart.defaults.font.family = font;
    Object.assign(Chart.defaults.plugins.tooltip, { backgroundColor: text, titleColor: surface, bodyColor: surface });
    const chart = new Chart(canvas, config);
    return () => chart.destroy();
  }
</script>

<div role="img" aria-label={label} style:height="{height}px" style:width={width && `${width}px`}>
  <canvas {@attach draw}></canvas>
</div>

<style>
  div {
    position: relative;
    flex: none;
    max-width: 100%;
    overflow: hidden;
  }
</style>
