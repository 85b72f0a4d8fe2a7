<script lang="ts">
  import type { Metric, StudyRun } from "../../../src-main/api/types.ts";
  import { legible } from "../../charts/colour.ts";
  import { theme } from "../../charts/theme.svelte.ts";
  import IntervalBar from "../../components/IntervalBar.svelte";
  import MethodName from "../../components/MethodName.svelte";
  import Pager from "../../components/Pager.svelte";
  import Table from "../../components/Table.svelte";
  import Term from "../../components/Term.svelte";
  import { difference, interval, pValue } from "../../logic/format.ts";
  import { core } from "../../state/core.svelte.ts";
  import FinalButton from "../run/FinalButton.svelte";
  import { canRefit, peopleIn } from "./final.ts";
  import PValue from "./PValue.svelte";
  import { spanOf, type Ranked } from "./ranking.ts";
  import ScoreCell from "./ScoreCell.svelte";

  const SIZE = 25;

  interface Props {
    run: StudyRun;
    rows: Ranked[];
    metric: Metric;
    onpick(position: number): void;
  }

  const { run, rows, metric, onpick }: Props = $props();
  let page = $state(0);
  const range = $derived(spanOf(rows, metric));
  const swept = $derived(rows.some(({ result }) => Object.keys(result.sweep).length > 0));
  const tested = $derived(rows.some(({ test }) => test));
  const shuffled = $derived(rows.some(({ result }) => result.permutation));
</script>

<div class="card flush">
  <Table label="Methods by rank">
    {#snippet header()}
      <th class="snug">#</th><th>Method</th>
      {#if swept}<th><Term id="sweep" as="At" /></th>{/if}
      <th class="number"><Term id={metric} /></th>
      <th colspan="2"><Term id="interval" /></th>
      {#if tested}<th class="number">To the best</th><th class="number"><Term id="toLeader" /></th>{/if}
      {#if shuffled}<th class="number"><Term id="permutation" /></th>{/if}
      <th class="number"><Term id="fold" /></th>
      <th class="snug">Final model</th>
    {/snippet}
    {#each rows.slice(page * SIZE, (page + 1) * SIZE) as { position, result, rank, test } (position)}
      {@const colour = legible(core.method(result.method).colour, theme().dark)}
      {@const total = result.folds.length + result.failures.length + result.pending}
      {@const people = peopleIn(run, result)}
      {@const name = core.resultName(result)}
      {@const onclick = (): void => onpick(position)}
      <tr>
        <td class="muted">{rank ?? ""}</td>
        <th scope="row">
          <button class="bare" title="Open its confusion matrix, ROC curve and mistakes" {onclick}>
            <MethodName id={result.method} />
          </button>
        </th>
        {#if swept}<td>{core.sweepLabel(result.sweep)}</td>{/if}
        <td class="number"><strong><ScoreCell {result} {metric} {onclick} /></strong></td>
        <td class="muted">{interval(metric, result.intervals[metric])}</td>
        <td class="plot"><IntervalBar scored={result} {metric} {range} {colour} /></td>
        {#if tested}
          <td class="number">{test ? difference(metric, test.difference) : ""}</td>
          <td class="number"><PValue p={test?.pLeader} /></td>
        {/if}
        {#if shuffled}<td class="number">{result.permutation ? pValue(result.permutation.p) : ""}</td>{/if}
        <td class="number muted">
          {#if result.failures.length > 0}<span class="badge tone-bad">{result.failures.length} failed</span>{/if}
          {result.folds.length === total ? total : `${result.folds.length} of ${total}`}
        </td>
        <td class="snug">
          {#if canRefit(result)}
            <FinalButton
              run={run.id}
              result={position}
              look="link"
              label="Make {people > 1 ? `${people} final models` : 'a final model'} of {name}"
            >
              {people > 1 ? `Make ${people}` : "Make"}
            </FinalButton>
          {/if}
        </td>
      </tr>
    {/each}
  </Table>
</div>
<Pager bind:page size={SIZE} total={rows.length} of="results" />

<style>
  .plot {
    width: 34%;
  }

  td,
  th {
    height: var(--control);
  }
</style>
