<script lang="ts">
  import type { PanelFigure } from "../../src-main/api/types.ts";
  import FigureBody from "./FigureBody.svelte";

  const LEAST_WIDTH = 170;

  const { figure }: { figure: PanelFigure } = $props();
  let width = $state(0);
  const columns = $derived(Math.max(1, Math.min(figure.columns, Math.floor(width / LEAST_WIDTH))));
</script>

<div class="panel" bind:clientWidth={width} style:--count={columns}>
  {#if width > 0}
    {#each figure.figures as part, at (at)}
      <div class="stack tight">
        <p class="small clip" title={part.title}>{part.title}</p>
        <FigureBody figure={part} height={Math.round(Math.min(270, Math.max(210, (0.7 * width) / columns)))} />
      </div>
    {/each}
  {/if}
</div>

<style>
  .panel {
    display: grid;
    grid-template-columns: repeat(var(--count), minmax(0, 1fr));
    gap: var(--space-4);
  }

  p {
    font-weight: var(--medium);
    text-align: center;
  }
</style>
