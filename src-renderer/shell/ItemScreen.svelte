<script lang="ts">
  import Answer from "../components/Answer.svelte";
  import Empty from "../components/Empty.svelte";
  import Page from "../components/Page.svelte";
  import DatasetPage from "../screens/datasets/DatasetPage.svelte";
  import ModelPage from "../screens/models/ModelPage.svelte";
  import RunPage from "../screens/run/RunPage.svelte";
  import { Query } from "../state/query.svelte.ts";

  const { list, id }: { list: "datasets" | "runs" | "models"; id: string } = $props();

  const datasets = new Query("datasets.get", () => (list === "datasets" ? { id } : null), { watch: "datasets" });
  const runs = new Query("runs.get", () => (list === "runs" ? { id } : null), { watch: "runs" });
  const models = new Query("models.get", () => (list === "models" ? { id } : null), { watch: "models" });
  const query = $derived({ datasets, runs, models }[list]);
  const isGone = $derived(query.failure?.reason === "not-found");
</script>

{#if isGone || !query.value}
  <Page title={{ datasets: "Dataset", runs: "Run", models: "Model" }[list]} parent={list}>
    {#if isGone && list === "models"}
      <Empty title="This model is gone" text="It has been deleted. Repeating its run makes it anew." />
    {:else}<Answer {query} />{/if}
  </Page>
{:else if datasets.value}
  <DatasetPage dataset={datasets.value} />
{:else if runs.value}
  <RunPage run={runs.value} />
{:else if models.value}
  <ModelPage model={models.value} />
{/if}
