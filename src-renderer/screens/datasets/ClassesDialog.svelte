<script lang="ts">
  import type { DatasetDetail } from "../../../src-main/api/types.ts";
  import ActionDialog from "../../components/ActionDialog.svelte";
  import Table from "../../components/Table.svelte";
  import { byName, whole } from "../../logic/format.ts";
  import { editDataset } from "../../state/dataset-actions.ts";

  const { dataset, onclose }: { dataset: DatasetDetail; onclose(): void } = $props();
  // svelte-ignore state_referenced_locally
  const rows = $state(byName(dataset.classes, ({ name }) => name).map((each) => ({ ...each, typed: "", kept: true })));

  function save(): Promise<void> {
    const kept = rows.filter((row) => row.kept);
    return editDataset(dataset, {
      keep: kept.map(({ name }) => name),
      rename: kept.filter(({ typed }) => typed.trim()).map(({ name, typed }) => [name, typed]),
    });
  }
</script>

<ActionDialog title="Rename or merge classes" verb="Save as a new dataset" work={save} {onclose}>
  <p class="muted">Classes with the same name are merged. An unticked class is left out.</p>
  <Table label="Classes" tall>
    {#snippet header()}<th>Class</th><th class="number">Samples</th><th>New name</th>{/snippet}
    {#each rows as row, at (row.name)}
      <tr>
        <td class="name" title={row.name}>
          <label class="row">
            <input type="checkbox" bind:checked={row.kept} /><span class="clip">{row.name}</span>
          </label>
        </td>
        <td class="number snug">{whole(row.count)}</td>
        <td>
          <input
            aria-label="New name of {row.name}"
            placeholder={row.name}
            disabled={!row.kept}
            data-first={at === 0 || undefined}
            bind:value={row.typed}
          />
        </td>
      </tr>
    {/each}
  </Table>
</ActionDialog>

<style>
  td > input {
    width: 100%;
  }

  td.name {
    width: 40%;
  }
</style>
