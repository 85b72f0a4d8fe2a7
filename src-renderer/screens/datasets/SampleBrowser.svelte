<script lang="ts">
  import type { DatasetDetail, SampleInfo } from "../../../src-main/api/types.ts";
  import Answer from "../../components/Answer.svelte";
  import Gallery from "../../components/Gallery.svelte";
  import Pager from "../../components/Pager.svelte";
  import Select from "../../components/Select.svelte";
  import Table from "../../components/Table.svelte";
  import Tile from "../../components/Tile.svelte";
  import { byName } from "../../logic/format.ts";
  import { editDataset } from "../../state/dataset-actions.ts";
  import { Query } from "../../state/query.svelte.ts";
  import { type Decision, editsOf } from "../run/edits.ts";
  import EditBar from "./EditBar.svelte";
  import SampleChoice from "./SampleChoice.svelte";
  import SampleDialog from "./SampleDialog.svelte";

  const SIZE = 48;

  const { dataset, decisions }: { dataset: DatasetDetail; decisions: Map<number, Decision> } = $props();
  const classes = $derived(dataset.classes.map(({ name }) => name));
  const edits = $derived(editsOf(decisions, classes));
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

{#snippet choice({ index, name, label }: SampleInfo)}
  <SampleChoice sample={{ index, name, label: classes.indexOf(label) }} {classes} {decisions} />
{/snippet}

{#snippet list(samples: SampleInfo[])}
  <Table label="Samples">
    {#snippet header()}
      <th>Sample</th><th>Class</th>
      {#if dataset.groups.length > 0}<th>Group</th>{/if}
      {#if dataset.testSamples > 0}<th>Part</th>{/if}
      <th>What to do</th>
    {/snippet}
    {#each samples as { index, name, label, group, test }, at (index)}
      <tr>
        <td class="name" title={name}>
          <button class="link" onclick={() => (opened = at)}><span class="clip">{name}</span></button>
        </td>
        <td class="name" title={label}>{label}</td>
        {#if dataset.groups.length > 0}<td class="name" title={group}>{group}</td>{/if}
        {#if dataset.testSamples > 0}<td>{test ? "Test" : "Training"}</td>{/if}
        <td class="snug">{@render choice(samples[at])}</td>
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
          {#snippet tile(sample)}<Tile {...sample} onclick={() => (opened = samples.indexOf(sample))} />{@render choice(
              sample,
            )}{/snippet}
        </Gallery>
      {:else}
        {@render list(samples)}
      {/if}
      {#if decisions.size > 0}
        <EditBar
          {edits}
          note="This dataset stays as it is."
          verb="Save as a new dataset"
          work={() => editDataset(dataset, edits)}
        />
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
    >
      {#snippet actions(at)}<span class="muted">What to do</span>
        <div>{@render choice(samples[at])}</div>{/snippet}
    </SampleDialog>
  {/snippet}
</Answer>
