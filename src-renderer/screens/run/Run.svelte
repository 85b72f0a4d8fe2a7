<script lang="ts">
  import Answer from "../../components/Answer.svelte";
  import Page from "../../components/Page.svelte";
  import { Query } from "../../state/query.svelte.ts";
  import RunPage from "./RunPage.svelte";

  const { id }: { id: string } = $props();
  const query = new Query("runs.get", () => ({ id }), { watch: "runs" });
</script>

{#if query.value && query.failure?.reason !== "not-found"}
  <RunPage run={query.value} />
{:else}
  <Page title="Run" parent="runs"><Answer {query} /></Page>
{/if}
