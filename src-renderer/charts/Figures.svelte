<script lang="ts">
  import type { ComponentProps } from "svelte";
  import Answer from "../components/Answer.svelte";
  import { Query } from "../state/query.svelte.ts";
  import FigureGrid from "./FigureGrid.svelte";

  interface Props extends Omit<ComponentProps<typeof FigureGrid>, "figures"> {
    query: Pick<Query<"runs.figures">, "value" | "failure" | "refresh">;
    waiting?: string;
  }

  const { query, waiting, ...grid }: Props = $props();
</script>

<Answer {query} {waiting}>{#snippet children(figures)}<FigureGrid {figures} {...grid} />{/snippet}</Answer>
