<script lang="ts">
  import type { DatasetDetail, SampleInfo } from "../../../src-main/api/types.ts";
  import Answer from "../../components/Answer.svelte";
  import Gallery from "../../components/Gallery.svelte";
  import Pager from "../../components/Pager.svelte";
  import Select from "../../components/Select.svelte";
  import Table from "../../components/Table.svelte";
  import Tile from "../../components/Tile.svelte";
  import { byName } from "../../logic/format.ts";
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
    ...byName(dataset.classes, ({ name }) => name).map(({ name }): [string, string] => [name, name]),
  ]);
</script>

{#snippet list(samples: SampleInfo[])}
  <Table label="Samples">
    {#snippet header()}
      <th>Sample</th><th>Class</th>
      {#if dataset.groups.length > 0}<th>Group</th>{/if}
      {#if dataset.testSamples > 0}<th>Part</th>{/if}
    {/snippet}
    {#each samples as { index, name, label, group, test }, at (index)}
      <tr>
        <td class="name" title={name}>
          <button class="link" onclick={() => (opened = at)}><span class="clip">{name}</span></button>
        </td>
        <td class="name" title={label}>{label}</td>
        {#if dataset.groups.length > 0}<td class="name" title={group}>{group}</td>{/if}
        {#if dataset.testSamples > 0}<td>{test ? "Test" : "Training"}</td>{/if}
      </tr>
    {/each}
  </Table>
{/snippet}

<Answer {query}>
  {#snippet children({ samples, total })}
    <div class="card stack">
      <div class="row wide">
        <Select label="Class" {choices} bind:value={() => label, (chosen) => ([label, page] = [chosen, 0])} />
        <div class="grow"><Pager bind:page size={SIZE} {total} of="samples" /></div>
      </div>
      {#if dataset.preparation.hints.kind === "image"}
        <Gallery items={samples}>
          {#snippet tile(sample)}<Tile {...sample} onclick={() => (opened = samples.indexOf(sample))} />{/snippet}
        </Gallery>
      {:else}
        {@render list(samples)}
      {/if}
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
