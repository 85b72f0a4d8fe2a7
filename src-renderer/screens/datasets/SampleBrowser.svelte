<script lang="ts">
  import type { DatasetDetail } from "../../../src-main/api/types.ts";
  import Answer from "../../components/Answer.svelte";
  import Gallery from "../../components/Gallery.svelte";
  import Pager from "../../components/Pager.svelte";
  import Select from "../../components/Select.svelte";
  import Tile from "../../components/Tile.svelte";
  import { Query } from "../../state/query.svelte.ts";
  import SampleDialog from "./SampleDialog.svelte";

  const SIZE = 48;

  const { dataset }: { dataset: DatasetDetail } = $props();
  let label = $state("");
  let page = $state(0);
  let opened = $state<number | null>(null);
  const query = new Query("datasets.samples", () => ({
    id: dataset.id,
    label: label || undefined,
    offset: page * SIZE,
    limit: SIZE,
  }));
  const choices = $derived<[string, string][]>([
    ["", "All"],
    ...dataset.classes.map(({ name }): [string, string] => [name, name]),
  ]);
</script>

<Select label="Class" {choices} bind:value={() => label, (chosen) => ([label, page] = [chosen, 0])} />
<Answer {query}>
  {#snippet children({ samples, total })}
    <div class="card stack">
      <Gallery items={samples}>
        {#snippet tile(sample)}<Tile {...sample} onclick={() => (opened = samples.indexOf(sample))} />{/snippet}
      </Gallery>
      <Pager bind:page size={SIZE} {total} of="samples" />
    </div>
    <SampleDialog
      dataset={dataset.id}
      samples={samples.map(({ index, name, label, group, test }) => ({
        index,
        name,
        remark: [`Class ${label}`, group && `group ${group}`, test && "in the test part"].filter(Boolean).join(", "),
      }))}
      bind:opened
    />
  {/snippet}
</Answer>
