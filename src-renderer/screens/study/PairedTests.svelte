<script lang="ts">
  import { prose } from "../../../src-main/api/drawing.ts";
  import type { Comparison } from "../../../src-main/api/types.ts";
  import Callout from "../../components/Callout.svelte";
  import Card from "../../components/Card.svelte";
  import Empty from "../../components/Empty.svelte";
  import MethodName from "../../components/MethodName.svelte";
  import Table from "../../components/Table.svelte";
  import Term from "../../components/Term.svelte";
  import { difference, number, pValue } from "../../logic/format.ts";
  import { core } from "../../state/core.svelte.ts";
  import PValue from "./PValue.svelte";

  const { comparisons }: { comparisons: Comparison[] } = $props();
</script>

{#each comparisons as { over, metric, sweep, friedman, pairs, count, needed }, at (at)}
  {@const title = prose([`Over ${over}`, core.sweepLabel(sweep)], ", ")}
  <Card {title} note="Differences are the first method's mean less the second's, the clearest first.">
    {#snippet actions()}<span class="muted"><Term id={over === "folds" ? "tTest" : "wilcoxon"} /></span>{/snippet}
    {#if needed !== null}
      <Callout tone="warn">
        Too few {over} to test: with {count}, no outcome could be significant. It takes {needed}.
      </Callout>
    {/if}
    {#if friedman}
      <p class="row wrap wide">
        <span><Term id="friedman" />: χ² {number(friedman.statistic)}, p {pValue(friedman.p)}. Mean ranks:</span>
        {#each Object.entries(friedman.meanRanks).sort((a, b) => a[1] - b[1]) as [id, rank] (id)}
          <span><MethodName {id} /> {number(rank)}</span>
        {/each}
      </p>
    {/if}
    <Table label="Pairs of methods. {title}">
      {#snippet header()}
        <th>First</th><th>Second</th><th class="number">Difference</th><th class="number">
          <Term id="interval" />
        </th>
        <th class="number">p</th><th class="number"><Term id="toLeader" /></th>
        <th class="number"><Term id="paired" /></th>
      {/snippet}
      {#each pairs.toSorted((a, b) => a.p - b.p) as pair (`${pair.first} ${pair.second}`)}
        <tr>
          <td><MethodName id={pair.first} /></td>
          <td><MethodName id={pair.second} /></td>
          <td class="number">{difference(metric, pair.difference)}</td>
          <td class="number muted">{pair.interval?.map((end) => difference(metric, end)).join(" to ") ?? "–"}</td>
          <td class="number muted">{pValue(pair.p)}</td>
          <td class="number"><PValue p={pair.pLeader} /></td>
          <td class="number"><PValue p={pair.pHolm} /></td>
        </tr>
      {/each}
    </Table>
  </Card>
{:else}
  <Empty
    title="No paired tests"
    text="They need two methods that have finished all their folds, and more than one subject, dataset or independent fold."
  />
{/each}
