<script lang="ts">
  import type { StudyResult } from "../../../src-main/api/types.ts";
  import Table from "../../components/Table.svelte";
  import Term from "../../components/Term.svelte";
  import { score, whole } from "../../logic/format.ts";
  import { METRICS } from "../../logic/labels.ts";
  import { describeOptions } from "../../logic/options.ts";
  import { core } from "../../state/core.svelte.ts";

  const { result }: { result: StudyResult } = $props();
  const specs = core.info.modelOptions.filter(({ key }) => core.info.sweepable.includes(key));
  const repeated = $derived(result.folds.some(({ repeat }) => repeat > 0));
</script>

<Table label="Scores by fold" tall small>
  {#snippet header()}
    <th>Fold</th><th class="number">Tested</th>
    {#each METRICS as id (id)}<th class="number"><Term {id} /></th>{/each}
    <th>Parameters</th>
  {/snippet}
  {#each result.folds as fold, at (at)}
    <tr>
      <th scope="row">{fold.group ?? fold.fold + 1}{repeated ? `, repeat ${fold.repeat + 1}` : ""}</th>
      <td class="number">{whole(fold.test.length)}</td>
      {#each METRICS as id (id)}<td class="number">{score(id, fold[id])}</td>{/each}
      <td>
        {describeOptions(specs, fold.parameters)
          .map(({ label, value }) => `${label} = ${value}`)
          .join(", ")}
        {#if !fold.converged}<span class="badge tone-warn">Not converged</span>{/if}
      </td>
    </tr>
  {/each}
</Table>
