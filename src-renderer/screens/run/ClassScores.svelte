<script lang="ts">
  import type { TestReport } from "../../../src-main/api/types.ts";
  import Table from "../../components/Table.svelte";
  import Term from "../../components/Term.svelte";
  import { byName, percent, score, whole } from "../../logic/format.ts";

  const { test }: { test: TestReport } = $props();
</script>

<div class="card flush">
  <Table label="Scores by class" tall>
    {#snippet header()}
      <th>Class</th><th class="number">Test samples</th><th class="number"><Term id="recall" /></th>
      <th class="number"><Term id="precision" /></th><th class="number"><Term id="f1" /></th>
    {/snippet}
    {#each byName(test.byClass, ({ name }) => name) as { name, count, recall, precision, f1 } (name)}
      <tr>
        <th scope="row" class="name" title={name}>{name}</th>
        <td class="number">{whole(count)}</td>
        <td class="number">{percent(recall)}</td>
        <td class="number">{percent(precision)}</td>
        <td class="number">{score("f1", f1)}</td>
      </tr>
    {/each}
  </Table>
</div>

<style>
  .card {
    overflow: hidden;
  }
</style>
