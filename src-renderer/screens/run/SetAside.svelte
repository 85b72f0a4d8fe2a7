<script lang="ts">
  import type { TrainResult, TrainRun } from "../../../src-main/api/types.ts";
  import Card from "../../components/Card.svelte";
  import Empty from "../../components/Empty.svelte";
  import Facts from "../../components/Facts.svelte";
  import Problem from "../../components/Problem.svelte";
  import Term from "../../components/Term.svelte";
  import { call } from "../../host/index.ts";
  import { byName } from "../../logic/format.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { startRun } from "../../state/run-actions.ts";
  import { editsOf, reasonFacts, reasonOf, settingsAfterEdit, type Decision, type Suspect } from "./edits.ts";
  import SampleList from "./SampleList.svelte";

  interface Props {
    run: TrainRun;
    result: TrainResult;
    pictures: boolean;
    /** By sample index. */
    decisions: Map<number, Decision>;
  }

  const { run, result, pictures, decisions }: Props = $props();
  const { classes, setAside } = $derived(result);
  const action = new Action();
  const edits = $derived(editsOf(decisions, classes));
  const undecided = $derived(edits.exclude.length + edits.relabel.length === 0);

  function decideAll(decide: (suspect: Suspect) => Decision): void {
    for (const suspect of setAside) decisions.set(suspect.index, decide(suspect));
  }

  async function trainAgain(): Promise<void> {
    const edited = await call("datasets.edit", { run: run.id, ...edits });
    await startRun(settingsAfterEdit(run.settings, edited.id));
  }
</script>

{#snippet choice({ index, name, label }: Suspect)}
  <select
    aria-label="What to do with {name}"
    bind:value={() => decisions.get(index) ?? "keep", (decision) => decisions.set(index, decision)}
  >
    <option value="keep">Keep</option>
    <option value="exclude">Exclude</option>
    {#each byName([...classes.entries()], ([, other]) => other) as [at, other] (at)}
      {#if at !== label}<option value={at}>Relabel as {other}</option>{/if}
    {/each}
  </select>
{/snippet}

{#if setAside.length > 0}
  <Card title="Suspect training samples" note="A reason to look, not a verdict. Open a sample to see it.">
    {#snippet actions()}
      <button onclick={() => decideAll(() => "exclude")}>Exclude all</button>
      {#if classes.length === 2}
        <!-- A sample that is merely too large is an artefact, whatever its label. -->
        <button onclick={() => decideAll(({ label, reason }) => (reason === "norm" ? "exclude" : 1 - label))}>
          Relabel all
        </button>
      {/if}
      <button onclick={() => decisions.clear()}>Keep all</button>
    {/snippet}
    <div class="small"><Facts facts={reasonFacts(setAside)} /></div>
    <SampleList
      dataset={run.data[0].id}
      items={setAside}
      {pictures}
      classesOf={({ label }) => [classes[label]]}
      remark={(suspect) => `Labelled ${classes[suspect.label]}. ${reasonOf(suspect)}`}
      control={choice}
    >
      {#snippet head()}<th>Label</th><th><Term id="slack" as="Why" /></th><th>What to do</th>{/snippet}
      {#snippet cells(suspect)}
        <td class="name short" title={classes[suspect.label]}>{classes[suspect.label]}</td>
        <td>{reasonOf(suspect)}</td>
        <td class="snug"><div class="choice">{@render choice(suspect)}</div></td>
      {/snippet}
    </SampleList>
    <div class="stack tight footer">
      <Problem failure={action.failure} />
      <div class="row wide">
        <p class="grow">
          <strong role="status">{edits.exclude.length} to exclude, {edits.relabel.length} to relabel.</strong>
          <span class="muted">This makes a new version of the dataset. Test samples are never edited.</span>
        </p>
        <button
          class="primary"
          aria-disabled={undecided || action.busy}
          onclick={() => undecided || action.run(trainAgain)}
        >
          Save and train again
        </button>
      </div>
    </div>
  </Card>
{:else}
  <Empty
    title="No sample was set aside"
    text="This run names no suspects for wrong labels or artefacts. That does not prove that there are none: with few samples or overlapping classes, a wrong label looks like a hard sample."
  />
{/if}

<style>
  select {
    width: 100%;
    height: 26px;
  }

  .choice {
    width: 170px;
  }

  .footer {
    position: sticky;
    bottom: 0;
    margin-bottom: calc(-1 * var(--space-3));
    padding: var(--space-3) 0;
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
</style>
