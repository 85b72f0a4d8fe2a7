<script lang="ts">
  import type { TrainResult } from "../../../src-main/api/types.ts";
  import Card from "../../components/Card.svelte";
  import Facts from "../../components/Facts.svelte";
  import { counted, duration, number, whole } from "../../logic/format.ts";
  import { describeOptions } from "../../logic/options.ts";
  import { termFact } from "../../logic/glossary.ts";
  import { core } from "../../state/core.svelte.ts";
  import { fitStory } from "./fit-story.ts";

  const { result, report }: { result: TrainResult; report: TrainResult["pairs"][number] } = $props();
  const averaged = $derived(result.parameters.average === "on");
  const note = $derived(averaged ? "Of the leading setting, not the average." : undefined);
  const { optimality } = $derived(report);
  /** HL-SMM, the method with an optimality report, works its objective out anew at the finished model. */
  const fitNote = $derived(
    optimality && (averaged || result.parameters.classWeight === "threshold")
      ? `The objective is the finished model's, and so differs from the trace's end.${averaged ? " The iterations are the leading setting's." : ""}`
      : note,
  );
</script>

<Card title="How the model was made"><Facts facts={fitStory(result)} /></Card>
<div class="columns">
  <Card title="Final fit" note={fitNote}>
    <Facts
      facts={[
        termFact("converged", report.converged ? "Yes" : "No: it reached the iteration cap"),
        { label: "Iterations", value: whole(report.iterations) },
        termFact("objective", number(report.objective, 5)),
        ...(report.gap === undefined ? [] : [termFact("gap", number(report.gap, 2))]),
        { label: "Trained on", value: counted(result.trainSamples, "sample") },
        { label: result.pairs.length > 1 ? "Time, all pairs" : "Time", value: duration(result.fitSeconds) },
      ]}
    />
  </Card>
  {#if optimality}
    <Card title="Optimality" {note}>
      <Facts
        facts={[
          termFact("stationarity", number(optimality.stationarity, 2)),
          termFact("balance", number(optimality.balance, 2)),
          termFact("largestSlack", number(optimality.largestActiveSlack)),
          termFact("safe", whole(optimality.safe)),
          termFact("active", whole(optimality.active)),
          termFact("givenUp", whole(optimality.setAside)),
        ]}
      />
    </Card>
  {/if}
  <Card
    title="Parameters"
    note={averaged ? "The rank is the average's; the other numbers are the leading setting's." : undefined}
  >
    <Facts facts={describeOptions(core.info.modelOptions, result.parameters)} />
  </Card>
</div>

<style>
  .columns {
    --column: 230px;
  }
</style>
