<script lang="ts">
  import type { ColourScale } from "../../src-main/api/types.ts";
  import { number } from "../logic/format.ts";

  /** `reading` is the value under the pointer, which takes the label's place. */
  const { scale, reading }: { scale: ColourScale; reading?: string } = $props();
</script>

<div class="key small muted">
  <div class="row">
    <span>{number(scale.min)}</span>
    <span class="bar" style:background="linear-gradient(to right, {scale.stops.join(', ')})"></span>
    <span>{number(scale.max)}</span>
  </div>
  <p class="clip" title={scale.label}>{reading ?? scale.label}</p>
</div>

<style>
  .key {
    width: 100%;
    text-align: center;
  }

  .row {
    justify-content: center;
    white-space: nowrap;
  }

  .bar {
    flex: 0 1 130px;
    height: var(--space-2);
    border-radius: 2px;
    box-shadow: 0 0 0 1px var(--line);
  }
</style>
