<script lang="ts">
  import type { DatasetSummary } from "../../../src-main/api/types.ts";
  import DropZone from "../../components/DropZone.svelte";
  import Problem from "../../components/Problem.svelte";
  import Waiting from "../../components/Waiting.svelte";
  import { Query } from "../../state/query.svelte.ts";
  import NewRunPage from "./NewRunPage.svelte";
  import RunEditor from "./RunEditor.svelte";

  const { path, datasets }: { path: string; datasets: DatasetSummary[] } = $props();
  let data = $state.raw<string[]>();
  const query = new Query("runs.readSettings", () => ({ path, data }));
  /** Reading the file may import its data, which the list has only a moment later. */
  const listed = $derived(
    query.value &&
      (query.value.kind === "train" ? [query.value.dataset] : query.value.datasets).every((wanted) =>
        datasets.some(({ id, name }) => wanted === id || wanted === name),
      ),
  );
</script>

{#if query.value && listed}
  <RunEditor {datasets} earlier={query.value} />
{:else}
  <NewRunPage>
    {#if query.failure && !query.stale}
      <Problem failure={query.failure} />
      {#if query.failure.reason === "not-found" || data}
        <DropZone
          compact
          title="Drop the data for these settings"
          text="They are read just as the settings say."
          onpaths={async (paths) => (data = paths)}
        />
      {/if}
    {:else}
      <Waiting text="Reading the settings and their data…" />
    {/if}
  </NewRunPage>
{/if}
