<script lang="ts">
  import Answer from "../../components/Answer.svelte";
  import Empty from "../../components/Empty.svelte";
  import Page from "../../components/Page.svelte";
  import { Query } from "../../state/query.svelte.ts";
  import ModelPage from "./ModelPage.svelte";

  const { id }: { id: string } = $props();
  const query = new Query("models.list", () => ({}), { watch: "models" });
  const model = $derived(query.value?.find((each) => each.id === id));
</script>

{#if model}
  <ModelPage {model} />
{:else}
  <Page title="Model" parent="models">
    <Answer {query}>
      <Empty title="This model is gone" text="It has been deleted. Repeating its run makes it anew." />
    </Answer>
  </Page>
{/if}
