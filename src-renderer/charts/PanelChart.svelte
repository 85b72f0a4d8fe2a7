<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Figure, PanelFigure } from "../../src-main/api/types.ts";
  import Legend from "./Legend.svelte";
  import { panelLayout } from "./panel-layout.ts";

  /** Of the height that a chart would have alone. */
  const SHRINK = 0.8;

  interface Props {
    figure: PanelFigure;
    height: number;
    chart: Snippet<[figure: Figure, height: number, legend: boolean]>;
  }

  const { figure, height, chart }: Props = $props();
  let width = $state(0);
  const { shares, oneLegend } = $derived(panelLayout(figure, width, height));
  const lines = $derived(figure.figures.find((part) => part.kind === "line")?.series ?? []);
  const each = $derived(figure.figures.length > 2 ? Math.round(SHRINK * height) : height);
</script>

{#if oneLegend && lines.length > 1}<Legend entries={lines} />{/if}
<div
  class="panel"
  bind:clientWidth={width}
  style:grid-template-columns={shares.map((share) => `minmax(0, ${share}fr)`).join(" ")}
>
  {#if width > 0}
    {#each figure.figures as part, at (at)}
      <div class="part">
        <p class="small two-lines" title={part.title}>{part.title}</p>
        <div class="stack tight">{@render chart(part, each, !oneLegend)}</div>
      </div>
    {/each}
  {/if}
</div>

<style>
  .panel {
    display: grid;
    gap: var(--space-3) var(--space-4);
  }

  /* Titles of one or two lines share a row, so that the charts below them stay level. */
  .part {
    display: grid;
    grid-row: span 2;
    grid-template-rows: subgrid;
    grid-template-columns: minmax(0, 1fr);
    row-gap: var(--space-1);
  }

  p {
    font-weight: var(--medium);
    line-height: 1.3;
    text-align: center;
  }
</style>
