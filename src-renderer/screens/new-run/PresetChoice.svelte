<script lang="ts">
  import { PRESETS, type Preset } from "./presets.ts";

  const { preset, onchoose }: { preset: Preset | null; onchoose(preset: Preset): void } = $props();
</script>

<div class="card flush" role="radiogroup" aria-label="What to run">
  {#each PRESETS as each (each.id)}
    <label class="row">
      <input type="radio" name="preset" checked={each === preset} onchange={() => onchoose(each)} />
      <strong>{each.label}</strong>
      <span class="muted grow">{each.description}</span>
    </label>
  {/each}
</div>

<style>
  .card {
    padding: var(--space-1);
  }

  label {
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    cursor: pointer;
  }

  label:hover {
    background: var(--hover);
  }

  label:has(:checked) {
    background: var(--accent-soft);
  }

  strong {
    flex: 0 0 144px;
    font-weight: var(--medium);
  }

  span {
    font-size: var(--text-s);
    line-height: 1.3;
  }
</style>
