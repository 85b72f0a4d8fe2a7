<script lang="ts">
  import type { Metric } from "../../../src-main/api/types.ts";
  import Card from "../../components/Card.svelte";
  import MethodName from "../../components/MethodName.svelte";
  import Select from "../../components/Select.svelte";
  import Table from "../../components/Table.svelte";
  import { score } from "../../logic/format.ts";
  import { core } from "../../state/core.svelte.ts";
  import People from "./People.svelte";
  import type { Ranked } from "./ranking.ts";

  const { rows, metric }: { rows: Ranked[]; metric: Metric } = $props();
  const names = $derived([...new Set(rows.flatMap(({ result }) => result.subjects.map(({ name }) => name)))]);
  let picked = $state<number | null>(null);
  const shown = $derived(rows.find(({ position }) => position === picked) ?? rows[0]);
</script>

{#if rows.length > 1}
  <div class="row">
    <Select
      label="Method"
      bare
      choices={rows.map((row) => [row.position, core.resultName(row.result)])}
      bind:value={() => shown.position, (position) => (picked = position)}
    />
  </div>
{/if}
<People result={shown.result} name={core.resultName(shown.result)} {metric} />

{#if rows.length > 1}
  <Card title="Scores by subject" note="Each is the mean over that subject's test folds.">
    <Table label="Scores by subject and method">
      {#snippet header()}
        <th>Subject</th>
        {#each rows as { position, result } (position)}
          <th class="number"><MethodName id={result.method} /><br />{core.sweepLabel(result.sweep)}</th>
        {/each}
      {/snippet}
      {#each names as name (name)}
        <tr>
          <th scope="row" class="name" title={name}>{name}</th>
          {#each rows as { position, result } (position)}
            <td class="number">
              {score(metric, result.subjects.find((subject) => subject.name === name)?.[metric] ?? null)}
            </td>
          {/each}
        </tr>
      {/each}
    </Table>
  </Card>
{/if}
