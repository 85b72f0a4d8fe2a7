<script lang="ts">
  import type { DataSummary } from "../../../src-main/api/types.ts";
  import Counts from "../../components/Counts.svelte";
  import Facts from "../../components/Facts.svelte";
  import { shape, whole } from "../../logic/format.ts";
  import { termFact } from "../../logic/glossary.ts";

  const { summary }: { summary: DataSummary } = $props();

  const facts = $derived([
    { label: "Samples", value: whole(summary.samples) },
    termFact("shape", shape(summary.shape)),
    termFact("testPart", summary.testSamples ? whole(summary.testSamples) : "None given"),
    termFact("group", summary.groups.length ? whole(summary.groups.length) : "None"),
  ]);
</script>

<div>
  <Facts {facts} />
  <div class="stack tight">
    <span class="muted">{whole(summary.classes.length)} classes</span>
    <Counts label="Samples by class" counts={summary.classes} />
  </div>
</div>

<style>
  div:not(.stack) {
    display: grid;
    grid-template-columns: minmax(160px, 1fr) minmax(0, 2fr);
    gap: var(--space-5);
    align-items: start;
  }
</style>
