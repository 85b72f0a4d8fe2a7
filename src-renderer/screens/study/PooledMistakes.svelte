<script lang="ts">
  import type { StudyRun } from "../../../src-main/api/types.ts";
  import Answer from "../../components/Answer.svelte";
  import Empty from "../../components/Empty.svelte";
  import { counted } from "../../logic/format.ts";
  import { Query } from "../../state/query.svelte.ts";
  import SampleList from "../run/SampleList.svelte";

  const { run, position }: { run: StudyRun; position: number } = $props();
  const { id, classes } = $derived(run.data.find(({ name }) => name === run.results[position].dataset) ?? run.data[0]);
  const query = new Query("runs.mistakes", () => ({ id: run.id, result: position }), { watch: "runs" });
  const dataset = new Query("datasets.get", () => ({ id }));
  const pictures = $derived(dataset.value?.preparation.hints.kind === "image");
  const repeated = $derived(query.value?.some(({ tested }) => tested > 1));
</script>

{#if query.value === null && !query.stale && !query.failure}
  <Empty title="No answers were kept" text="An earlier version ran this study. Run it again to see its mistakes." />
{:else if query.value?.length === 0}
  <Empty title="No mistakes" text="Every test sample got the right label." />
{:else}
  <Answer {query}>
    {#snippet children(found)}
      {@const mistakes = found ?? []}
      <p class="muted">
        {counted(mistakes.length, "sample")} got the wrong class when tested, the
        {repeated ? "most often wrong" : "most confident mistakes"} first.
        {#if pictures}Each shows its true class → the predicted one.{/if}
      </p>
      <SampleList
        dataset={id}
        items={mistakes}
        {pictures}
        classesOf={({ truth, predicted }) => [classes[truth], classes[predicted]]}
        remark={({ truth, predicted }) => `Class ${classes[truth]}, taken for ${classes[predicted]}`}
      >
        {#snippet head()}
          <th>True class</th><th>Predicted</th>
          {#if repeated}<th class="number">Wrong</th>{/if}
        {/snippet}
        {#snippet cells({ wrong, tested })}
          {#if repeated}<td class="number">{wrong} of {counted(tested, "time")}</td>{/if}
        {/snippet}
      </SampleList>
    {/snippet}
  </Answer>
{/if}
