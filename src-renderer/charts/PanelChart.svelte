<script lang="ts">
  import type { PanelFigure } from "../../src-main/api/types.ts";
  import FigureBody from "./FigureBody.svelte";
  import Legend from "./Legend.svelte";
  import { panelLayout } from "./panel-layout.ts";

  /** Of the height that a chart would have alone. */
  const SHRINK = 0.8;

  const { figure, height }: { figure: PanelFigure; height: number } = $props();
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
        <div class="stack tight"><FigureBody figure={part} height={each} legend={!oneLegend} /></div>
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
