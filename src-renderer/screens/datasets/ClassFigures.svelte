<script lang="ts">
  import type { DatasetDetail } from "../../../src-main/api/types.ts";
  import Figures from "../../charts/Figures.svelte";
  import ClassPair from "../../components/ClassPair.svelte";
  import { Query } from "../../state/query.svelte.ts";

  const { dataset }: { dataset: DatasetDetail } = $props();
  let classes = $state.raw<[number, number]>([0, 1]);
  const query = new Query("datasets.figures", () => ({ id: dataset.id, classes }));
</script>

<ClassPair names={dataset.classes.map(({ name }) => name)} bind:pair={classes} />
<Figures {query} waiting="Averaging the classes…" owner={dataset.name} />
