<script lang="ts">
  import { partsOf } from "../../src-main/api/drawing.ts";
  import type { Figure } from "../../src-main/api/types.ts";
  import Pager from "../components/Pager.svelte";
  import Select from "../components/Select.svelte";
  import Table from "../components/Table.svelte";
  import { number } from "../logic/format.ts";
  import { tableOf } from "./description.ts";

  const CELLS_A_PAGE = 2000;

  const { figure }: { figure: Figure } = $props();
  let part = $state(0);
  let page = $state(0);
  const parts = $derived(partsOf(figure));
  const { head, rows } = $derived(tableOf(parts[part] ?? parts[0]));
  const size = $derived(Math.min(100, Math.ceil(CELLS_A_PAGE / head.length)));
</script>

{#if parts.length > 1}
  <Select label="Chart" choices={parts.map(({ title }, at) => [at, title])} bind:value={part} />
{/if}
<Table label="The numbers of {figure.title}" tall>
  {#snippet header()}
    {#each head as name, column (column)}<th class:number={column > 0}>{name || "Name"}</th>{/each}
  {/snippet}
  {#each rows.slice(page * size, (page + 1) * size) as [name, ...cells], row (row)}
    <tr>
      <th scope="row">{name}</th>
      {#each cells as cell, column (column)}
        <td class="number">{typeof cell === "string" ? cell : number(cell, 4)}</td>
      {/each}
    </tr>
  {/each}
</Table>
<Pager bind:page {size} total={rows.length} of="rows" />
