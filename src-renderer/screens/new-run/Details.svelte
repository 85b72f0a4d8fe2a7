<script lang="ts">
  import { SLURM_SPECS, STUDY_SPLIT_SPECS, TIME_SPECS, TRAIN_SPLIT_SPECS } from "../../../src-main/api/drawing.ts";
  import type { DatasetSummary, OptionSpec } from "../../../src-main/api/types.ts";
  import OptionForm from "../../components/OptionForm.svelte";
  import Select from "../../components/Select.svelte";
  import { GLOSSARY } from "../../logic/glossary.ts";
  import { core } from "../../state/core.svelte.ts";
  import Fold from "./Fold.svelte";
  import { mayBeTrials } from "./presets.ts";
  import { modelSpecs, type RunForm } from "./run-form.ts";
  import { NOISE_SPECS, RECORD_SPECS } from "../../logic/run-specs.ts";
  import Sweeps from "./Sweeps.svelte";

  interface Props {
    form: RunForm;
    datasets: DatasetSummary[];
    errors: Record<string, string>;
  }

  let { form = $bindable(), datasets, errors }: Props = $props();
  const study = $derived(form.kind === "study");
  const hasTrials = $derived(datasets.some((dataset) => form.datasets.includes(dataset.id) && mayBeTrials(dataset)));
  const splitSpecs = $derived(study ? STUDY_SPLIT_SPECS : TRAIN_SPLIT_SPECS);
  const parameterSpecs = $derived(modelSpecs(core.info, form.methods));
  const others = $derived(
    datasets.filter(({ id }) => id !== form.datasets[0]).map(({ id, name }): [string, string] => [id, name]),
  );

  /** What a fold shows of its fields while it is closed. */
  function stateOf(specs: OptionSpec[]): { set: string[]; wrong: boolean } {
    const set = specs.filter(({ key }) => form.texts[key]?.some(Boolean)).map(({ label }) => label);
    return { set, wrong: specs.some(({ key }) => key in errors) };
  }
</script>

{#snippet fields(specs: OptionSpec[])}
  <OptionForm {specs} bind:texts={form.texts} {errors} />
{/snippet}

<div class="card flush">
  <Fold
    title={study ? "Cross-validation" : "Test part"}
    blank="Suited to the data"
    {...stateOf(splitSpecs)}
    {...form.test ? { set: ["Another dataset"] } : {}}
  >
    {#if !study && others.length > 0}
      <Select label="Score on" choices={[["", "A part of the same dataset"], ...others]} bind:value={form.test} />
    {/if}
    {#if study || !form.test}{@render fields(splitSpecs)}{/if}
  </Fold>
  {#if study}
    {#if hasTrials || form.overTime}
      <Fold
        title="Over time"
        blank="Whole trials"
        {...stateOf(TIME_SPECS)}
        set={form.overTime ? ["A sliding window"] : []}
      >
        <label class="row">
          <input type="checkbox" bind:checked={form.overTime} />Also score a window that slides over the trial
        </label>
        {#if form.overTime}{@render fields(TIME_SPECS)}{/if}
      </Fold>
    {/if}
    <Fold title="Noise" blank="None" help={GLOSSARY.noise.text} {...stateOf(NOISE_SPECS)}>
      {@render fields(NOISE_SPECS)}
      <label class="row"><input type="checkbox" bind:checked={form.clean} />Also run on the clean data</label>
    </Fold>
    <Fold
      title="Sweep"
      blank="None"
      help={GLOSSARY.sweep.text}
      set={form.sweeps.flatMap(({ name }) => core.info.modelOptions.find(({ key }) => key === name)?.label ?? [])}
      wrong={Object.keys(errors).some((key) => key.startsWith("sweep"))}
    >
      <Sweeps bind:sweeps={form.sweeps} {errors} />
    </Fold>
  {/if}
  <Fold
    title="Features and parameters"
    blank="Tuned"
    help="Whatever you leave empty is tuned inside the training part, or has a default."
    {...stateOf(parameterSpecs)}
  >
    {@render fields(parameterSpecs)}
  </Fold>
  {#if study}
    <Fold title="Cluster" blank="This machine" {...stateOf(SLURM_SPECS)} set={form.slurm ? ["Slurm"] : []}>
      <label class="row">
        <input type="checkbox" bind:checked={form.slurm} />Submit the tasks to Slurm as a job array
      </label>
      {#if form.slurm}{@render fields(SLURM_SPECS)}{/if}
    </Fold>
  {/if}
  <Fold title="Name and seed" blank="Automatic" {...stateOf(RECORD_SPECS)}>{@render fields(RECORD_SPECS)}</Fold>
</div>
