<script lang="ts">
  import { chanceLevel } from "../../src-main/api/drawing.ts";
  import type { Interval, Metric, StudyResult, SubjectResult, TestReport } from "../../src-main/api/types.ts";

  interface Props {
    scored: TestReport | StudyResult | SubjectResult;
    metric: Metric;
    /** The scores at the two ends of the track. */
    range?: Interval;
    withChance?: boolean;
    colour?: string;
  }

  const { scored, metric, range = [0, 1], withChance = true, colour = "var(--accent)" }: Props = $props();
  const [value, interval] = $derived([scored[metric], scored.intervals[metric]]);
  const chance = $derived(withChance ? chanceLevel(metric, scored.confusion) : null);
  const share = (score: number): number => 100 * Math.max(0, Math.min(1, (score - range[0]) / (range[1] - range[0])));
</script>

<!-- Repeats numbers that stand beside it, so screen readers skip it. -->
{#if value !== null}
  <div class="track" aria-hidden="true" style:color={colour}>
    {#if chance !== null && chance >= range[0]}<span class="chance" style:left="{share(chance)}%"></span>{/if}
    {#if interval}
      <span class="span" style:left="{share(interval[0])}%" style:right="{100 - share(interval[1])}%"></span>
    {/if}
    <span class="dot" style:left="{share(value)}%"></span>
  </div>
{/if}

<style>
  .track {
    position: relative;
    min-width: 70px;
    height: 14px;
    margin: 0 var(--space-1);
    background: linear-gradient(var(--line), var(--line)) center / 100% 2px no-repeat;
  }

  span {
    position: absolute;
    top: 50%;
    translate: -50% -50%;
  }

  .span {
    height: 6px;
    border-radius: var(--radius);
    background: currentColor;
    opacity: 0.4;
    translate: 0 -50%;
  }

  .dot {
    width: var(--space-2);
    height: var(--space-2);
    border-radius: 50%;
    background: currentColor;
  }

  .chance {
    height: var(--space-3);
    border-left: 1.5px solid var(--muted);
  }
</style>
