<script lang="ts">
  import type { TrainResult, TrainRun } from "../../../src-main/api/types.ts";
  import Card from "../../components/Card.svelte";
  import Empty from "../../components/Empty.svelte";
  import Facts from "../../components/Facts.svelte";
  import Term from "../../components/Term.svelte";
  import { call } from "../../host/index.ts";
  import { startRun } from "../../state/run-actions.ts";
  import EditBar from "../datasets/EditBar.svelte";
  import SampleChoice from "../datasets/SampleChoice.svelte";
  import {
    editsOf,
    reasonFacts,
    reasonOf,
    settingsAfterEdit,
    suspectedClass,
    type Decision,
    type Suspect,
  } from "./edits.ts";
  import SampleList from "./SampleList.svelte";

  interface Props {
    run: TrainRun;
    result: TrainResult;
    pictures: boolean;
    model?: string;
    /** By sample index. */
    decisions: Map<number, Decision>;
  }

  const { run, result, pictures, model, decisions }: Props = $props();
  const { classes, setAside } = $derived(result);
  const edits = $derived(editsOf(decisions, classes));

  /** The name of the class that it looks like, if there is one. */
  function likeness(suspect: Suspect): string[] {
    const label = suspectedClass(suspect, classes.length);
    return label === undefined ? [] : [classes[label]];
  }

  function decideAll(decide: (suspect: Suspect) => Decision): void {
    for (const suspect of setAside) decisions.set(suspect.index, decide(suspect));
  }

  async function trainAgain(): Promise<void> {
    const edited = await call("datasets.edit", { run: run.id, ...edits });
    await startRun(settingsAfterEdit(run.settings, edited.id));
  }
</script>

{#snippet choice(sample: Suspect)}<SampleChoice {sample} {classes} {decisions} />{/snippet}

{#if setAside.length > 0}
  <Card
    title="Suspect training samples"
    note="A reason to look, not a verdict. Open a sample to see it.{pictures
      ? ' Each shows its label → the class that it looks like.'
      : ''}"
  >
    {#snippet actions()}
      <button onclick={() => decideAll(() => "exclude")}>Exclude all</button>
      {#if setAside.some((suspect) => likeness(suspect).length > 0)}
        <!-- A sample that is merely too large is an artefact, whatever its label. -->
        <button onclick={() => decideAll((suspect) => suspectedClass(suspect, classes.length) ?? "exclude")}>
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
      {model}
      classesOf={(suspect) => [classes[suspect.label], ...likeness(suspect)]}
      remark={(suspect) =>
        `Labelled ${[classes[suspect.label], ...likeness(suspect)].join(", but looks like ")}. ${reasonOf(suspect)}`}
      control={choice}
    >
      {#snippet head()}<th>Label</th><th>Looks like</th><th><Term id="slack" as="Why" /></th><th>
          What to do
        </th>{/snippet}
      {#snippet cells(suspect)}
        <td>{reasonOf(suspect)}</td>
        <td class="snug">{@render choice(suspect)}</td>
      {/snippet}
    </SampleList>
    <EditBar
      {edits}
      note="This makes a new version of the dataset. {run.settings.final
        ? 'The expected score does not carry over to it.'
        : 'Test samples are never edited.'}"
      verb="Save and train again"
      work={trainAgain}
    />
  </Card>
{:else}
  <Empty
    title="No sample was set aside"
    text="This run names no suspects for wrong labels or artefacts. That does not prove that there are none: with few samples or overlapping classes, a wrong label looks like a hard sample."
  />
{/if}
