<script lang="ts">
  import type { Metric, StudyResult } from "../../../src-main/api/types.ts";
  import Card from "../../components/Card.svelte";
  import MethodName from "../../components/MethodName.svelte";
  import Table from "../../components/Table.svelte";
  import { shortened } from "../../logic/format.ts";
  import { core } from "../../state/core.svelte.ts";
  import { overviewOf } from "./ranking.ts";
  import ScoreCell from "./ScoreCell.svelte";

  const { results, metric, onpick }: { results: StudyResult[]; metric: Metric; onpick(position: number): void } =
    $props();
  const { columns, rows } = $derived(overviewOf(results));
  const best = $derived(
    columns.map((_, at) => Math.max(...rows.map(({ cells }) => results[cells[at]]?.[metric] ?? -Infinity))),
  );
  const several = $derived(columns.some(({ dataset }) => dataset !== columns[0].dataset));
</script>

<Card title="Mean scores" note="The best of each column is marked. Any score opens its confusion matrix.">
  <Table label="Mean scores by method and condition">
    {#snippet header()}
      <th>Method</th>
      {#each columns as { dataset, noise }, at (at)}
        <th class="number wraps" title={dataset}>
          {#if several}{shortened(dataset, 24)}<br />{/if}{noise}
        </th>
      {/each}
    {/snippet}
    {#each rows as { method, sweep, cells }, row (row)}
      <tr>
        <th scope="row"><MethodName id={method} /> <span class="muted">{core.sweepLabel(sweep)}</span></th>
        {#each cells as position, at (at)}
          {@const result = results[position]}
          <td class="number" class:best={result?.[metric] === best[at]}>
            {#if result}<ScoreCell {result} {metric} onclick={() => onpick(position)} />{/if}
          </td>
        {/each}
      </tr>
    {/each}
  </Table>
</Card>

<style>
  .wraps {
    white-space: normal;
  }

  .best {
    background: var(--accent-soft);
    font-weight: var(--strong);
  }
</style>
