<script lang="ts">
  import type { TrainResult } from "../../../src-main/api/types.ts";
  import Card from "../../components/Card.svelte";
  import Facts from "../../components/Facts.svelte";
  import { counted, duration, number, whole } from "../../logic/format.ts";
  import { describeOptions } from "../../logic/options.ts";
  import { termFact } from "../../logic/glossary.ts";
  import { core } from "../../state/core.svelte.ts";

  const { result, report }: { result: TrainResult; report: TrainResult["pairs"][number] } = $props();
  const { tuning } = $derived(result);
  const averaged = $derived(tuning?.candidates.filter(({ share }) => share > 0).length ?? 0);
  const { optimality } = $derived(report);
</script>

<div class="columns">
  <Card title="Final fit">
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
    <Card title="Optimality">
      <Facts
        facts={[
          termFact("stationarity", number(optimality.stationarity, 2)),
          termFact("balance", number(optimality.balance, 2)),
          termFact("largestSlack", number(optimality.largestActiveSlack)),
          termFact("safe", whole(optimality.safe)),
          termFact("active", whole(optimality.active)),
          termFact("setAside", whole(optimality.setAside)),
        ]}
      />
    </Card>
  {/if}
  <Card title="Parameters">
    <Facts
      facts={[
        termFact(
          "tuning",
          tuning ? `${counted(tuning.candidates.length, "setting")}, ${counted(tuning.folds, "fold")}` : "None",
        ),
        ...(averaged > 1
          ? [
              {
                label: "Averaged",
                value: `The best ${averaged}`,
                help: "The model is the mean of this many fits. The values and the traces here are those of the one that counts most.",
              },
            ]
          : []),
        ...describeOptions(core.info.modelOptions, result.parameters),
      ]}
    />
  </Card>
</div>

<style>
  .columns {
    --column: 230px;
  }
</style>
