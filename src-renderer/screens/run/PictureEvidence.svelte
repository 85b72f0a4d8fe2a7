<script lang="ts">
  import type { TrainResult, TrainRun } from "../../../src-main/api/types.ts";
  import Figures from "../../charts/Figures.svelte";
  import Answer from "../../components/Answer.svelte";
  import { Query } from "../../state/query.svelte.ts";
  import { evidenceOrder } from "./evidence-order.ts";
  import EvidenceGallery from "./EvidenceGallery.svelte";

  const { run, result, pair }: { run: TrainRun; result: TrainResult; pair: number } = $props();
  const samples = new Query("datasets.sampleList", () => ({ id: result.testDataset }));
  const patches = new Query("evidence.patches", () => ({ id: run.id, pair }));
</script>

<Answer query={samples}>
  {#snippet children(all)}
    <EvidenceGallery source={{ model: run.id, dataset: result.testDataset }} indices={evidenceOrder(all)} />
  {/snippet}
</Answer>
<Figures query={patches} waiting="Finding the patches…" owner={run.name} />
