<script lang="ts">
  import type { ComponentProps } from "svelte";
  import type { Figure } from "../../src-main/api/types.ts";
  import CategoryChart from "./CategoryChart.svelte";
  import HeatChart from "./HeatChart.svelte";
  import LineChart from "./LineChart.svelte";
  import PanelChart from "./PanelChart.svelte";
  import ScalpChart from "./ScalpChart.svelte";

  interface Props {
    figure: Figure;
    /** In pixels. A chart that needs more to be read takes it. */
    height: number;
    onpick?: ComponentProps<typeof HeatChart>["onpick"];
  }

  const { figure: whole, height, onpick }: Props = $props();
</script>

<!-- `legend` is off where a panel has one for all its charts. -->
{#snippet chart(figure: Figure, height: number, legend: boolean)}
  {#if figure.kind === "line"}
    <LineChart {figure} {height} {legend} />
  {:else if figure.kind === "bar" || figure.kind === "box"}
    <CategoryChart {figure} {height} />
  {:else if figure.kind === "heat"}
    <HeatChart {figure} {height} onpick={figure === whole ? onpick : undefined} />
  {:else if figure.kind === "scalp"}
    <ScalpChart {figure} {height} />
  {:else}
    <PanelChart {figure} {height} {chart} />
  {/if}
{/snippet}

{@render chart(whole, height, true)}
