<script lang="ts">
  import type { ComponentProps } from "svelte";
  import type { Figure } from "../../src-main/api/types.ts";
  import Answer from "../components/Answer.svelte";
  import type { Asked } from "../state/query.svelte.ts";
  import FigureGrid from "./FigureGrid.svelte";

  interface Props extends Omit<ComponentProps<typeof FigureGrid>, "figures"> {
    query: Asked<Figure[]>;
    waiting?: string;
  }

  const { query, waiting, ...grid }: Props = $props();
</script>

<Answer {query} {waiting}>{#snippet children(figures)}<FigureGrid {figures} {...grid} />{/snippet}</Answer>
