<script lang="ts">
  import Answer from "../../components/Answer.svelte";
  import Empty from "../../components/Empty.svelte";
  import Page from "../../components/Page.svelte";
  import { Query } from "../../state/query.svelte.ts";
  import ModelPage from "./ModelPage.svelte";

  const { id }: { id: string } = $props();
  const query = new Query("models.get", () => ({ id }), { watch: "models" });
  const isGone = $derived(query.failure?.reason === "not-found");
</script>

{#if query.value && !isGone}
  <ModelPage model={query.value} />
{:else}
  <Page title="Model" parent="models">
    {#if isGone}
      <Empty title="This model is gone" text="It has been deleted. Repeating its run makes it anew." />
    {:else}<Answer {query} />{/if}
  </Page>
{/if}
