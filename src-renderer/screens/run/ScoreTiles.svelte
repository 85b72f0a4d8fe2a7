<script lang="ts">
  import { chanceLevel } from "../../../src-main/api/drawing.ts";
  import type { Metric, TestReport } from "../../../src-main/api/types.ts";
  import IntervalBar from "../../components/IntervalBar.svelte";
  import Term from "../../components/Term.svelte";
  import { interval, score } from "../../logic/format.ts";
  import { METRICS } from "../../logic/labels.ts";

  const { test }: { test: TestReport } = $props();
  /** The verdict's measure comes first. */
  const metrics: Metric[] = ["balancedAccuracy", ...METRICS.filter((metric) => metric !== "balancedAccuracy")];
</script>

<dl>
  {#each metrics as metric (metric)}
    {@const chance = chanceLevel(metric, test.confusion)}
    <div>
      <dt class="muted small"><Term id={metric} /></dt>
      <dd>
        <span class="value">{score(metric, test[metric])}</span>
        <IntervalBar scored={test} {metric} />
        <span class="muted small">
          {#if test.intervals[metric]}<Term id="interval" as={interval(metric, test.intervals[metric])} />{/if}
          {#if chance !== null}<br />Chance {score(metric, chance)}{/if}
        </span>
      </dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    flex: 2 1 640px;
    line-height: 1.3;
    grid-template-columns: repeat(5, minmax(0, 1fr));
    gap: var(--space-4);
    font-variant-numeric: tabular-nums;
  }

  .value {
    font-size: var(--text-xxl);
    font-weight: var(--strong);
    line-height: 1.2;
    letter-spacing: -0.02em;
  }
</style>
