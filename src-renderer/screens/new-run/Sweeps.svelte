<script lang="ts">
  import { core } from "../../state/core.svelte.ts";
  import { hint } from "../../state/hint.svelte.ts";
  import type { RunForm } from "./run-form.ts";

  let { sweeps = $bindable(), errors }: { sweeps: RunForm["sweeps"]; errors: Record<string, string> } = $props();
  const specs = core.info.modelOptions.filter(({ key }) => core.info.sweepable.includes(key));
</script>

{#each sweeps as sweep, at (at)}
  {@const which = at === 0 ? "First" : "Second"}
  {@const error = errors[`sweep${at}`]}
  <div class="row" {@attach hint(specs.find(({ key }) => key === sweep.name)?.help)}>
    <select aria-label="{which} swept parameter" bind:value={sweep.name}>
      <option value="">No parameter</option>
      {#each specs as { key, label } (key)}<option value={key} disabled={key === sweeps[1 - at].name}>
          {label}
        </option>{/each}
    </select>
    <input
      class="grow"
      aria-label="{which} parameter's values"
      aria-invalid={Boolean(error)}
      placeholder="Values, such as 1, 2, 4"
      disabled={!sweep.name}
      bind:value={sweep.values}
    />
  </div>
  {#if error}<p class="bad small" role="alert">{error}</p>{/if}
{/each}
