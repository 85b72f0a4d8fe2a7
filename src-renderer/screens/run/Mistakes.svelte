<script lang="ts">
  import type { TrainResult } from "../../../src-main/api/types.ts";
  import Card from "../../components/Card.svelte";
  import Empty from "../../components/Empty.svelte";
  import Term from "../../components/Term.svelte";
  import { percent } from "../../logic/format.ts";
  import { unevenRemark } from "./fit-story.ts";
  import SampleList from "./SampleList.svelte";

  const { result, pictures, model }: { result: TrainResult; pictures: boolean; model?: string } = $props();
  const { classes, test } = $derived(result);
</script>

{#if test && test.mistakes.length > 0}
  <Card
    title="Misclassified test samples"
    note="The most confident mistakes come first.{pictures
      ? ' Each shows its true class → the predicted one.'
      : ''} {unevenRemark(result.parameters)}"
  >
    <SampleList
      dataset={result.testDataset}
      items={test.mistakes}
      {pictures}
      {model}
      classesOf={({ truth, predicted }) => [classes[truth], classes[predicted]]}
      remark={({ truth, predicted, probability }) =>
        `Class ${classes[truth]}, taken for ${classes[predicted]} with probability ${percent(probability)}`}
    >
      {#snippet head()}<th>True class</th><th>Predicted</th><th class="number"><Term id="probability" /></th>{/snippet}
      {#snippet cells({ probability })}<td class="number">{percent(probability)}</td>{/snippet}
    </SampleList>
  </Card>
{:else}
  <Empty title="No mistakes" text="Every test sample got the right label." />
{/if}
