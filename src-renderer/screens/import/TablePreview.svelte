<script lang="ts">
  import type { ReadOptions } from "../../../src-main/api/types.ts";
  import Card from "../../components/Card.svelte";
  import Table from "../../components/Table.svelte";
  import { capitalised, shortened } from "../../logic/format.ts";
  import { withRole, type PreviewOf, type Role } from "./reading.ts";

  const ROLES: Role[] = ["feature", "label", "group", "ignored"];
  const LONGEST_CELL = 28;

  interface Props {
    preview: PreviewOf<"table">;
    options: ReadOptions;
    onchange(options: ReadOptions): void;
  }

  const { preview, options, onchange }: Props = $props();
  /** The guesses to check come first, wherever they stand in the file. */
  const columns = $derived(
    preview.columns
      .map((column, at) => ({ ...column, at }))
      .toSorted((a, b) => Number(a.role === "feature") - Number(b.role === "feature")),
  );
</script>

<Card title="First rows" note="The label and any ignored columns are shown first.">
  <Table label="First rows of the table" small>
    {#snippet header()}
      {#each columns as column (column.at)}
        <th class={column.role} title={column.name}>
          <div>{shortened(column.name, LONGEST_CELL)}</div>
          <!-- The form beside the table does the same by keyboard, without a stop at every column. -->
          <select
            tabindex="-1"
            aria-label="Role of {column.name}"
            bind:value={() => column.role, (role) => onchange(withRole(options, column, role))}
          >
            {#each ROLES as role (role)}
              <option value={role} disabled={column.role === "label" && role !== "label"}>
                {capitalised(role)}
              </option>
            {/each}
          </select>
        </th>
      {/each}
    {/snippet}
    {#each preview.rows as cells, row (row)}
      <tr>
        {#each columns as { at, role } (at)}<td class={role}>{shortened(cells[at] ?? "", LONGEST_CELL)}</td>{/each}
      </tr>
    {/each}
  </Table>
</Card>

<style>
  td {
    height: 26px;
  }

  th select {
    max-width: none;
    height: 24px;
    margin: var(--space-1) 0;
    padding: 0 2px;
    color: var(--text);
  }

  .label {
    background: var(--accent-soft);
  }

  .group {
    background: var(--good-soft);
  }

  .ignored {
    background: var(--page);
    color: var(--muted);
  }
</style>
