<script lang="ts">
  import type { Interval } from "../../src-main/api/types.ts";

  interface Props {
    value: number;
    interval: Interval | null;
    /** The scores at the two ends of the track. */
    range?: Interval;
    chance?: number | null;
    colour?: string;
  }

  const { value, interval, range = [0, 1], chance = null, colour = "var(--accent)" }: Props = $props();
  const share = (score: number): number => 100 * Math.max(0, Math.min(1, (score - range[0]) / (range[1] - range[0])));
</script>

<!-- Repeats numbers that stand beside it, so screen readers skip it. -->
<div class="track" aria-hidden="true" style:color={colour}>
  {#if chance !== null && chance >= range[0]}<span class="chance" style:left="{share(chance)}%"></span>{/if}
  {#if interval}
    <span class="span" style:left="{share(interval[0])}%" style:right="{100 - share(interval[1])}%"></span>
  {/if}
  <span class="dot" style:left="{share(value)}%"></span>
</div>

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
