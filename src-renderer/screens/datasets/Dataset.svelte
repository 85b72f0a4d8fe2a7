<script lang="ts">
  import Answer from "../../components/Answer.svelte";
  import Page from "../../components/Page.svelte";
  import { Query } from "../../state/query.svelte.ts";
  import DatasetPage from "./DatasetPage.svelte";

  const { id }: { id: string } = $props();
  const query = new Query("datasets.get", () => ({ id }), { watch: "datasets" });
</script>

{#if query.value && query.failure?.reason !== "not-found"}
  <DatasetPage dataset={query.value} />
{:else}
  <Page title="Dataset" parent="datasets"><Answer {query} /></Page>
{/if}
