<script lang="ts">
  import type { DatasetSummary } from "../../../src-main/api/types.ts";
  import { PRESETS, type Preset } from "./presets.ts";

  interface Props {
    preset: Preset | null;
    /** Those that are chosen. */
    datasets: DatasetSummary[];
    onchoose(preset: Preset): void;
  }

  const { preset, datasets, onchoose }: Props = $props();
  const offered = $derived(
    PRESETS.filter((each) => each === preset || datasets.every((dataset) => each.suits?.(dataset) ?? true)),
  );
</script>

<div role="radiogroup" aria-label="What to run">
  {#each offered as each (each.id)}
    <label class="card">
      <input class="unseen" type="radio" name="preset" checked={each === preset} onchange={() => onchoose(each)} />
      <strong>{each.label}</strong>
      <span class="muted small">{each.description}</span>
    </label>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: var(--space-2);
  }

  label {
    position: relative;
    display: grid;
    align-content: start;
    gap: var(--space-1);
    padding: var(--space-3) var(--space-2) var(--space-3) var(--space-3);
    line-height: 1.3;
    cursor: pointer;
  }

  label:hover {
    border-color: var(--line-strong);
  }

  label:has(:checked) {
    border-color: var(--accent);
    background: var(--accent-soft);
    box-shadow: inset 0 0 0 1px var(--accent);
    color: var(--accent);
  }

  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
</style>
