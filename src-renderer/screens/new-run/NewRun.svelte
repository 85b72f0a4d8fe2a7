<script lang="ts">
  import Answer from "../../components/Answer.svelte";
  import Empty from "../../components/Empty.svelte";
  import { href } from "../../logic/routes.ts";
  import { Query } from "../../state/query.svelte.ts";
  import { router } from "../../state/router.svelte.ts";
  import NewRunPage from "./NewRunPage.svelte";
  import RunEditor from "./RunEditor.svelte";
  import SettingsFile from "./SettingsFile.svelte";

  const from = router.text("from");
  const file = $derived(router.text("settings"));
  const datasets = new Query("datasets.list", () => ({}), { watch: "datasets" });
  const earlier = new Query("runs.get", () => (from ? { id: from } : null));
</script>

{#if file}
  {#key file}<SettingsFile path={file} datasets={datasets.value ?? []} />{/key}
{:else if datasets.value?.length && (!from || earlier.value)}
  <RunEditor datasets={datasets.value} earlier={earlier.value?.settings} />
{:else}
  <NewRunPage>
    {#if datasets.value?.length}
      <Answer query={earlier} />
    {:else}
      <Answer query={datasets}>
        <Empty title="A run needs data" text="Import your own files, or open one of the samples.">
          <a class="button primary" href={href("import")}>Import data</a>
        </Empty>
      </Answer>
    {/if}
  </NewRunPage>
{/if}
