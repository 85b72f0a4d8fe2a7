<script lang="ts">
  import type { Metric, StudyResult } from "../../../src-main/api/types.ts";
  import Card from "../../components/Card.svelte";
  import IntervalBar from "../../components/IntervalBar.svelte";
  import Table from "../../components/Table.svelte";
  import Term from "../../components/Term.svelte";
  import { interval, pValue, score, whole } from "../../logic/format.ts";

  const { result, name, metric }: { result: StudyResult; name: string; metric: Metric } = $props();
  const tested = $derived(result.subjects.filter(({ p }) => p !== null));
  const above = $derived(tested.filter(({ aboveChance }) => aboveChance).length);
  const note = $derived(
    tested.length > 0
      ? `${above} of ${tested.length} are above chance in balanced accuracy, after correcting for their number.`
      : "Nobody can be tested alone: each has a single class, or the split leaks.",
  );
</script>

<Card title="Each person, with {name}" {note}>
  <Table label="Each person's score">
    {#snippet header()}
      <th>Subject</th><th class="number">Samples</th><th class="number"><Term id={metric} /></th>
      <th colspan="2"><Term id="interval" /></th>
      {#if tested.length > 0}
        <th class="number"><Term id="againstChance" /></th><th class="number"><Term id="overPeople" /></th>
        <th>Above chance</th>
      {/if}
    {/snippet}
    {#each result.subjects as person (person.name)}
      <tr>
        <th scope="row" class="name" title={person.name}>{person.name}</th>
        <td class="number muted">{person.units ? whole(person.units.samples) : ""}</td>
        <td class="number"><strong>{score(metric, person[metric])}</strong></td>
        <td class="muted">{interval(metric, person.intervals[metric])}</td>
        <td class="plot"><IntervalBar scored={person} {metric} withChance={person.p !== null} /></td>
        {#if tested.length > 0}
          <td class="number muted">{person.p === null ? "" : pValue(person.p)}</td>
          <td class="number">{person.pHolm === null ? "" : pValue(person.pHolm)}</td>
          <td>
            {#if person.aboveChance}<strong>Yes</strong>{:else if person.p !== null}No{/if}
          </td>
        {/if}
      </tr>
    {/each}
  </Table>
</Card>

<style>
  .plot {
    width: 30%;
  }
</style>
