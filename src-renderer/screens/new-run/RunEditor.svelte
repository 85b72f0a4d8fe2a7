<script lang="ts">
  import { untrack } from "svelte";
  import type { DatasetSummary, RunRequest } from "../../../src-main/api/types.ts";
  import { hasErrors } from "../../logic/options.ts";
  import { core } from "../../state/core.svelte.ts";
  import { Query, TYPING_MS } from "../../state/query.svelte.ts";
  import { router } from "../../state/router.svelte.ts";
  import DataAndMethods from "./DataAndMethods.svelte";
  import Details from "./Details.svelte";
  import NewRunPage from "./NewRunPage.svelte";
  import PictureFeatures from "./PictureFeatures.svelte";
  import PlanCard from "./PlanCard.svelte";
  import PresetChoice from "./PresetChoice.svelte";
  import { PRESETS, type Preset } from "./presets.ts";
  import { formOf, parseForm, type RunForm } from "./run-form.ts";

  /** `earlier` holds the settings of the run that this one starts from. */
  const { datasets, earlier }: { datasets: DatasetSummary[]; earlier?: RunRequest } = $props();

  function formFor(preset: Preset, ids: (string | undefined)[]): RunForm {
    const chosen = ids.flatMap((id) => datasets.find((dataset) => dataset.id === id) ?? []);
    return formOf(preset.settings(chosen.length > 0 ? chosen : [datasets[0]]), core.info, datasets);
  }

  const first = PRESETS.find(({ id }) => id === router.text("preset")) ?? PRESETS[0];
  const method = core.info.methods.find(({ id }) => id === router.text("method"))?.id;
  let preset = $state.raw(untrack(() => (earlier ? null : first)));
  let form = $state(
    untrack(() =>
      earlier
        ? formOf({ ...earlier, name: undefined }, core.info, datasets)
        : { ...formFor(first, [router.text("dataset")]), ...(method && { methods: [method] }) },
    ),
  );

  const parsed = $derived(parseForm(form, core.info));
  const settings = $derived(hasErrors(parsed) ? null : parsed.values);
  const plan = new Query("runs.plan", () => settings && { settings }, { delayMs: TYPING_MS });
  const refused = $derived(plan.stale ? null : plan.failure);
  const errors = $derived({ ...(refused?.option && { [refused.option]: refused.message }), ...parsed.errors });
  const only = new Query("datasets.get", () => (form.datasets.length === 1 ? { id: form.datasets[0] } : null));
  const pictures = $derived(
    form.datasets.length === 1
      ? only.value?.preparation.hints.kind === "image"
      : form.datasets.length > 1 && datasets.every(({ id, kind }) => kind === "image" || !form.datasets.includes(id)),
  );
  const list = new Query("backbones.list", () => (pictures ? {} : null), { watch: "backbones" });
  // A plan that was refused for want of a backbone may now stand.
  $effect(() => core.watch(({ what }) => what === "backbones" && plan.refresh()));
  const mixesPeople = $derived(
    settings?.kind === "study" &&
      !settings.subjects &&
      form.datasets.length === 1 &&
      (only.value?.subjects.length ?? 0) > 1 &&
      plan.value?.cautions.some(({ code }) => code === "groups-split"),
  );

  function chooseSubjects(choice: string): void {
    // A new form opens the fold in which the choice now stands.
    form = { ...form, texts: { ...form.texts, subjects: [choice] } };
  }

  function choose(chosen: Preset): void {
    preset = chosen;
    form = formFor(chosen, form.datasets);
    router.set({ preset: chosen.id, dataset: form.datasets[0], from: null, method: null, settings: null });
  }
</script>

<NewRunPage>
  <PresetChoice {preset} datasets={datasets.filter(({ id }) => form.datasets.includes(id))} onchoose={choose} />
  <div class="with-aside">
    <div class="stack">
      <DataAndMethods bind:form {datasets} {errors} planned={plan.value?.methods ?? []} />
      {#key form}
        {#if pictures && list.value}
          <PictureFeatures
            bind:form
            backbones={list.value.backbones}
            suggest={preset !== null && preset.id !== "paper"}
          />
        {/if}
        <Details bind:form {datasets} {errors} />
      {/key}
    </div>
    <PlanCard {settings} {plan} onsubjects={mixesPeople ? chooseSubjects : undefined} />
  </div>
</NewRunPage>
