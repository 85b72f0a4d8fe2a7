<script lang="ts">
  import type { DatasetDetail, Edits } from "../../../src-main/api/types.ts";
  import Callout from "../../components/Callout.svelte";
  import Pager from "../../components/Pager.svelte";
  import Problem from "../../components/Problem.svelte";
  import Table from "../../components/Table.svelte";
  import Warnings from "../../components/Warnings.svelte";
  import { counted, listed } from "../../logic/format.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { editDataset } from "../../state/dataset-actions.ts";
  import { Query } from "../../state/query.svelte.ts";
  import { duplicateRows, isAboutDuplicates, isAboutTypo } from "./faults.ts";
  import Typos from "./Typos.svelte";

  const SIZE = 10;

  const { dataset }: { dataset: DatasetDetail } = $props();
  const query = new Query("datasets.faults", () => ({ id: dataset.id }));
  const { typos, duplicates } = $derived(query.value ?? { typos: [], duplicates: [] });
  const rows = $derived(duplicateRows(duplicates));
  const dropped = $derived(rows.flatMap((row) => row.dropped));
  const action = new Action();
  let page = $state(0);

  const edit = (edits: Edits): Promise<void> => action.run(() => editDataset(dataset, edits));
</script>

<Problem failure={action.failure} />
<Typos {typos} onmerge={() => edit({ rename: typos.map(({ name, meant }) => [name, meant]) })} />
{#if rows.length > 0}
  <Callout tone="warn">
    <p>{dataset.warnings.filter(isAboutDuplicates).join(" ")}</p>
    <details>
      <summary>Which samples</summary>
      <Table label="Duplicates" small>
        {#snippet header()}<th>Stays</th><th>Dropped</th>{/snippet}
        {#each rows.slice(page * SIZE, (page + 1) * SIZE) as row, at (at)}
          <tr><td class="prose">{row.kept}</td><td class="prose">{listed(row.dropped, 100)}</td></tr>
        {/each}
      </Table>
      <Pager bind:page size={SIZE} total={rows.length} of="sets" />
    </details>
    {#snippet actions()}
      <button aria-disabled={action.busy} onclick={() => edit({ dropDuplicates: true })}>
        Drop {counted(dropped.length, "duplicate")}
      </button>
    {/snippet}
  </Callout>
{/if}
<Warnings messages={dataset.warnings.filter((warning) => !isAboutTypo(warning) && !isAboutDuplicates(warning))} />
