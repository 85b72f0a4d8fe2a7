<script lang="ts">
  import type { DatasetDetail } from "../../../src-main/api/types.ts";
  import FigureGrid from "../../charts/FigureGrid.svelte";
  import Answer from "../../components/Answer.svelte";
  import ClassPair from "../../components/ClassPair.svelte";
  import { Query } from "../../state/query.svelte.ts";

  const { dataset }: { dataset: DatasetDetail } = $props();
  let classes = $state.raw<[number, number]>([0, 1]);
  const query = new Query("datasets.figures", () => ({ id: dataset.id, classes }));
</script>

<ClassPair names={dataset.classes.map(({ name }) => name)} bind:pair={classes} />
<Answer {query} waiting="Averaging the classes…">
  {#snippet children(figures)}<FigureGrid {figures} owner={dataset.name} />{/snippet}
</Answer>
