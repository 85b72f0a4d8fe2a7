<script lang="ts">
  import type { DatasetSummary } from "../../../src-main/api/types.ts";
  import MethodName from "../../components/MethodName.svelte";
  import Select from "../../components/Select.svelte";
  import { counted, shape } from "../../logic/format.ts";
  import { toggled } from "../../logic/options.ts";
  import { core } from "../../state/core.svelte.ts";
  import { hint } from "../../state/hint.svelte.ts";
  import { mayBeTrials } from "./presets.ts";
  import type { RunForm } from "./run-form.ts";

  interface Props {
    form: RunForm;
    datasets: DatasetSummary[];
    errors: Record<string, string>;
    /** The methods that would run, with sets such as `all` spelled out. */
    planned: string[];
  }

  let { form = $bindable(), datasets, errors, planned }: Props = $props();
  const chosen = $derived(datasets.filter(({ id }) => form.datasets.includes(id)));
  const eeg = $derived(chosen.length > 0 && chosen.every(mayBeTrials));
  const offered = $derived(
    core.info.methods.filter(({ id, eegOnly }) => !eegOnly || form.methods.includes(id) || chosen.every(mayBeTrials)),
  );
  const namesSet = $derived(form.methods.some((id) => !core.info.methods.some((method) => method.id === id)));
  const ticked = $derived(namesSet ? planned : form.methods);

  function tick(id: string, on: boolean): void {
    const ids = toggled(ticked, id, on);
    form.methods = offered.map((method) => method.id).filter((other) => ids.includes(other));
  }

  const sizeOf = (dataset: DatasetSummary): string =>
    `${counted(dataset.samples, "sample")} of ${shape(dataset.shape)}`;
</script>

<div class="card stack">
  {#if form.kind === "train"}
    <div class="row wrap wide">
      <Select
        label="Dataset"
        choices={datasets.map(({ id, name }) => [id, name])}
        bind:value={() => form.datasets[0] ?? "", (id) => (form.datasets = [id])}
      />
      {#if chosen[0]}<span class="muted small">{sizeOf(chosen[0])}</span>{/if}
    </div>
    <div class="stack tight">
      <Select label="Method" choices={offered.map(({ id, label }) => [id, label])} bind:value={form.methods[0]} />
      <p class="muted small">{core.method(form.methods[0]).description}</p>
    </div>
  {:else}
    <fieldset>
      <legend>Datasets</legend>
      <div class="datasets">
        {#each datasets as dataset (dataset.id)}
          <label class="row" title={dataset.name}>
            <input
              type="checkbox"
              checked={form.datasets.includes(dataset.id)}
              onchange={(event) => (form.datasets = toggled(form.datasets, dataset.id, event.currentTarget.checked))}
            />
            <span class="clip grow">{dataset.name}</span><span class="muted small">{sizeOf(dataset)}</span>
          </label>
        {/each}
      </div>
    </fieldset>
    <fieldset>
      <legend>Methods</legend>
      <div class="methods">
        {#each offered as { id, description } (id)}
          <label class="row" {@attach hint(description)}>
            <input type="checkbox" bind:checked={() => ticked.includes(id), (on) => tick(id, on)} />
            <MethodName {id} explain={false} />
          </label>
        {/each}
      </div>
    </fieldset>
    <div class="row wrap wide">
      <button class="link" onclick={() => (form.methods = ["all"])}>
        {form.overTime ? "The standard method" : "All methods"}
      </button>
      <button class="link" onclick={() => (form.methods = ["hl-smm"])}>HL-SMM alone</button>
      {#if eeg}
        <button class="link" onclick={() => (form.methods = ["hl-smm", "eeg-baselines"])}>
          HL-SMM and the EEG baselines
        </button>
      {/if}
    </div>
  {/if}
  {#each [errors.datasets, errors.methods].filter(Boolean) as error (error)}<p class="bad small">{error}</p>{/each}
</div>

<style>
  .datasets {
    max-height: 160px;
    margin: -3px;
    padding: 3px;
    overflow-y: auto;
  }

  .methods {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
    column-gap: var(--space-2);
  }

  label {
    height: 26px;
  }
</style>
