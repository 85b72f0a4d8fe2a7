<script lang="ts" generics="Item extends { index: number; name: string }">
  import type { Snippet } from "svelte";
  import type { HeatFigure } from "../../../src-main/api/types.ts";
  import Gallery from "../../components/Gallery.svelte";
  import Pager from "../../components/Pager.svelte";
  import Problem from "../../components/Problem.svelte";
  import Table from "../../components/Table.svelte";
  import Tile from "../../components/Tile.svelte";
  import { Query } from "../../state/query.svelte.ts";
  import SampleDialog from "../datasets/SampleDialog.svelte";

  const SIZE = 36;

  interface Props {
    dataset: string;
    items: Item[];
    /** A gallery instead of a table. */
    pictures: boolean;
    /** A model whose evidence is laid over the pictures. */
    model?: string;
    /** The sample's own class and any that it was taken for, which stand under its picture. */
    classesOf(item: Item): string[];
    /** A sentence over the opened sample. */
    remark(item: Item): string;
    /** The table's headings after the sample's name, and its cells after those two classes. */
    head: Snippet;
    cells: Snippet<[Item]>;
    /** A control for the sample, under its picture and in its dialog. */
    control?: Snippet<[Item]>;
  }

  const { dataset, items, pictures, model, classesOf, remark, head, cells, control }: Props = $props();
  let page = $state(0);
  let opened = $state<number | null>(null);
  const shown = $derived(items.slice(page * SIZE, (page + 1) * SIZE));
  const thumbnails = new Query("datasets.samples", () =>
    pictures ? { id: dataset, indices: shown.map(({ index }) => index), limit: SIZE } : null,
  );
  const evidence = new Query("evidence.pictures", () =>
    model ? { model, dataset, indices: shown.map(({ index }) => index) } : null,
  );
  const overlayOf = (item: Item): HeatFigure | undefined =>
    evidence.value?.pictures.find(({ index }) => index === item.index)?.figure;
  const open = (item: Item): void => void (opened = items.indexOf(item));
</script>

{#if pictures}
  <Problem failure={thumbnails.failure} />
  <Gallery items={shown} large>
    {#snippet tile(item)}
      {@const thumbnail = thumbnails.value?.samples.find(({ index }) => index === item.index)?.thumbnail}
      <Tile
        thumbnail={overlayOf(item)?.picture ?? thumbnail}
        label={classesOf(item).join(" → ")}
        name={item.name}
        onclick={() => open(item)}
      />
      {@render control?.(item)}
    {/snippet}
  </Gallery>
{:else}
  <Table label="Samples">
    {#snippet header()}<th>Sample</th>{@render head()}{/snippet}
    {#each shown as item (item.index)}
      <tr>
        <td class="name sample" title={item.name}>
          <button class="link" onclick={() => open(item)}><span class="clip">{item.name}</span></button>
        </td>
        {#each [0, 1].map((at) => classesOf(item).at(at)) as name, at (at)}
          <td class="name short" title={name}>{name ?? "–"}</td>
        {/each}
        {@render cells(item)}
      </tr>
    {/each}
  </Table>
{/if}
<Pager bind:page size={SIZE} total={items.length} of="samples" />
<SampleDialog
  {dataset}
  samples={items.map((item) => ({
    ...item,
    remark: remark(item),
    figure: overlayOf(item),
    beside: pictures ? classesOf(item) : [],
  }))}
  bind:opened
>
  {#snippet actions(at)}{#if control}<span class="muted">What to do</span>
      <div>{@render control(items[at])}</div>{/if}{/snippet}
</SampleDialog>

<style>
  /* A trial's name ends in its time, which is all that tells it from the next. */
  td.sample {
    width: 48%;
  }
</style>
