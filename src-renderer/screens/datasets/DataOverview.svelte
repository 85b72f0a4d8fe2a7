<script lang="ts">
  import type { DataSummary } from "../../../src-main/api/types.ts";
  import Counts from "../../components/Counts.svelte";
  import Explained from "../../components/Explained.svelte";
  import { shape, whole } from "../../logic/format.ts";
  import { termFact } from "../../logic/glossary.ts";
  import type { Fact } from "../../logic/options.ts";

  const { summary }: { summary: DataSummary } = $props();

  const facts: Fact[] = $derived([
    { label: "Samples", value: whole(summary.samples) },
    termFact("shape", shape(summary.shape)),
    { label: "Classes", value: whole(summary.classes.length) },
    termFact("group", summary.groups.length ? whole(summary.groups.length) : "None"),
    termFact("testPart", summary.testSamples ? whole(summary.testSamples) : "None"),
  ]);
</script>

<div class="row wrap overview">
  <dl class="row wrap">
    {#each facts as { label, value, help } (label)}
      <div>
        <dt class="muted small"><Explained {label} {help} /></dt>
        <dd>{value}</dd>
      </div>
    {/each}
  </dl>
  <div class="classes" class:many={summary.classes.length > 6}>
    <Counts label="Samples by class" counts={summary.classes} />
  </div>
</div>

<style>
  .overview,
  dl {
    gap: var(--space-3) var(--space-6);
  }

  dl {
    column-gap: var(--space-5);
  }

  dd {
    font-size: var(--text-l);
    font-weight: var(--strong);
  }

  .classes {
    flex: 1 1 260px;
    min-width: 0;
  }

  .many {
    flex-basis: 100%;
  }
</style>
