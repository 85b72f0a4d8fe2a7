<script lang="ts">
  import type { ModelDetail, ReadOptions, ResultOf } from "../../../src-main/api/types.ts";
  import DropZone from "../../components/DropZone.svelte";
  import OptionForm from "../../components/OptionForm.svelte";
  import Problem from "../../components/Problem.svelte";
  import Select from "../../components/Select.svelte";
  import Waiting from "../../components/Waiting.svelte";
  import { call } from "../../host/index.ts";
  import { hasErrors, parseOptions, type Texts } from "../../logic/options.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { core } from "../../state/core.svelte.ts";
  import { Query } from "../../state/query.svelte.ts";
  import MissingBackbone from "../backbones/MissingBackbone.svelte";
  import { predictionSpecs } from "../import/reading.ts";
  import EvidenceGallery from "../run/EvidenceGallery.svelte";
  import PredictionTable from "./PredictionTable.svelte";

  const MOST_PICTURES = 200;

  /** New files, or an imported dataset. */
  type Input = { paths: string[]; options: ReadOptions } | { id: string };

  const { model }: { model: ModelDetail } = $props();
  const classifying = new Action();
  const datasets = new Query("datasets.list", () => ({}), { watch: "datasets" });
  const fitting = $derived(
    datasets.value?.filter(({ shape }) => shape.every((side, at) => side === model.shape[at])) ?? [],
  );
  let dataset = $derived(fitting.at(0)?.id ?? "");

  const specs = $derived(predictionSpecs(core.info.readOptions, model.kind));
  let texts = $state<Texts>({});
  const parsed = $derived(parseOptions<ReadOptions>(specs, texts));
  let paths = $state.raw<string[]>([]);
  let outcome = $state.raw<{ input: Input; result: ResultOf<"models.predict"> } | null>(null);
  let unfolded = $state(false);

  async function classify(input: Input): Promise<void> {
    const source = "id" in input ? { dataset: input.id } : input;
    const thumbnails = model.kind === "image" ? MOST_PICTURES : undefined;
    outcome = null;
    await classifying.run(async () => {
      outcome = { input, result: await call("models.predict", { model: model.id, ...source, thumbnails }) };
    });
    if (specs.some(({ key }) => key === classifying.failure?.option)) unfolded = true;
  }

  async function classifyFiles(chosen: string[]): Promise<void> {
    paths = chosen;
    if (hasErrors(parsed)) unfolded = true;
    else await classify({ paths, options: parsed.values });
  }
</script>

<DropZone
  compact
  title="Drop new files to classify them"
  text="They are prepared just as the training data were."
  onpaths={classifyFiles}
/>
<Problem failure={classifying.failure} />
<MissingBackbone failure={classifying.failure} />
{#if classifying.busy}<Waiting text="Classifying…" />{/if}
{#if outcome}
  {@const {
    input,
    result: { thumbnails, ...predictions },
  } = outcome}
  <PredictionTable
    {predictions}
    {thumbnails}
    owner={model.name}
    input={{ kind: "dataset", model: model.id, ...input }}
  />
  {#if model.features.id === "deep"}
    <EvidenceGallery
      source={{ model: model.id, ...("id" in input ? { dataset: input.id } : input) }}
      indices={[...predictions.names.keys()]}
    />
  {/if}
{/if}

<details class="card" bind:open={unfolded}>
  <summary>How to read the new files</summary>
  <div class="stack">
    <OptionForm {specs} bind:texts errors={parsed.errors} />
    {#if paths.length > 0}<div>
        <button onclick={() => classifyFiles(paths)}>Classify the same files again</button>
      </div>{/if}
  </div>
</details>

{#if fitting.length > 0}
  <details class="card">
    <summary>Classify an imported dataset</summary>
    <div class="row wrap">
      <Select label="Dataset" choices={fitting.map(({ id, name }) => [id, name])} bind:value={dataset} />
      <button onclick={() => classify({ id: dataset })}>Classify it</button>
    </div>
  </details>
{/if}
