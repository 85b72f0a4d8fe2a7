<script lang="ts">
  import { onDestroy, untrack } from "svelte";
  import type { BackboneStatus } from "../../../src-main/api/types.ts";
  import Segmented from "../../components/Segmented.svelte";
  import Select from "../../components/Select.svelte";
  import BackboneOffer from "../backbones/BackboneOffer.svelte";
  import type { RunForm } from "./run-form.ts";

  const DEEP: [string, string] = ["deep", "Pretrained network"];
  const PLAIN: [string, string][] = [
    ["raw", "Pixels"],
    ["hog", "Edges"],
    ["lbp", "Texture"],
  ];
  const ADVICE: Record<string, string> = {
    deep: "The most accurate for photographs. It sees their colour, and shows where in each it finds its evidence.",
    raw: "For pictures that are aligned, where the same pixel always shows the same thing.",
    hog: "Histograms of edge directions, for shapes.",
    lbp: "Local binary patterns, for surfaces.",
  };

  interface Props {
    form: RunForm;
    backbones: BackboneStatus[];
    /** Whether to start with a backbone that is at hand, where the form names no features. */
    suggest: boolean;
  }

  let { form = $bindable(), backbones, suggest }: Props = $props();
  const atHand = $derived(backbones.find(({ path }) => path));
  const features = $derived(form.texts.features?.[0] || "raw");
  const name = $derived(form.texts.backbone?.[0] || backbones[0].name);
  const backbone = $derived(backbones.find((each) => each.name === name));
  const names = $derived([...new Set([...backbones.map((each) => each.name), name])]);

  function choose(id: string): void {
    form.texts.features = [id];
    form.texts.backbone = [id === "deep" ? (atHand?.name ?? "") : ""];
  }

  untrack(() => suggest && atHand && !form.texts.features?.[0] && choose("deep"));
  // The dataset that takes the pictures' place may be a table.
  const shown = untrack(() => form);
  onDestroy(() => features === "deep" && Object.assign(shown.texts, { features: [""], backbone: [""] }));
</script>

<div class="card stack">
  <div class="row wrap wide">
    <span>Describe pictures by</span>
    <Segmented
      label="Describe pictures by"
      choices={atHand ? [DEEP, ...PLAIN] : [...PLAIN, DEEP]}
      bind:value={() => features, choose}
    />
    {#if features === "deep"}
      <Select
        label="Network"
        choices={names.map((each) => [each, each])}
        bind:value={() => name, (chosen) => (form.texts.backbone = [chosen])}
      />
    {/if}
  </div>
  {#if ADVICE[features]}<p class="muted small">{ADVICE[features]}</p>{/if}
  {#if features === "deep" && backbone && !backbone.path}<BackboneOffer {backbone} />{/if}
</div>
