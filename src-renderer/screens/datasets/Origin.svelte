<script lang="ts">
  import type { DatasetDetail } from "../../../src-main/api/types.ts";
  import Card from "../../components/Card.svelte";
  import Counts from "../../components/Counts.svelte";
  import Facts from "../../components/Facts.svelte";
  import Scroller from "../../components/Scroller.svelte";
  import Sentences from "../../components/Sentences.svelte";
  import { listed } from "../../logic/format.ts";
  import { core } from "../../state/core.svelte.ts";
  import { preparationFacts } from "./preparation.ts";

  const { dataset }: { dataset: DatasetDetail } = $props();
</script>

<div class="columns">
  <Card title="Preparation">
    <Facts facts={preparationFacts(dataset.preparation, core.info.readOptions)} />
  </Card>
  <div class="stack">
    <Card title="Read from">
      <Scroller label="Source files" tall><Sentences sentences={dataset.sources} /></Scroller>
      <Facts
        facts={[
          {
            label: "Hash",
            value: dataset.hash,
            help: "A fingerprint of the samples, which every run on them records.",
          },
        ]}
      />
    </Card>
    {#if dataset.guesses.length > 0}<Card title="What was guessed">
        <Sentences sentences={dataset.guesses.map((guess) => core.worded(guess))} />
      </Card>{/if}
    {#if dataset.groups.length > 0}
      <Card
        title="Groups"
        term="group"
        note={dataset.subjects.length > 0 ? `Subjects: ${listed(dataset.subjects, 12)}` : undefined}
      >
        <Counts label="Samples by group" counts={dataset.groups} />
      </Card>
    {/if}
  </div>
</div>
