<script lang="ts">
  import type { RequestOf } from "../../../src-main/api/types.ts";
  import FigureCard from "../../charts/FigureCard.svelte";
  import Answer from "../../components/Answer.svelte";
  import Card from "../../components/Card.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Gallery from "../../components/Gallery.svelte";
  import Pager from "../../components/Pager.svelte";
  import Tile from "../../components/Tile.svelte";
  import { Query } from "../../state/query.svelte.ts";

  const SIZE = 24;

  interface Props {
    /** The model, and the pictures' dataset or files. */
    source: Omit<RequestOf<"evidence.pictures">, "indices">;
    /** The pictures to show, in order. */
    indices: number[];
  }

  const { source, indices }: Props = $props();
  let page = $state(0);
  let opened = $state<number | null>(null);
  const query = new Query("evidence.pictures", () => ({
    ...source,
    indices: indices.slice(page * SIZE, (page + 1) * SIZE),
  }));
  const picture = $derived(query.value?.pictures.find(({ index }) => index === opened));
</script>

<Card
  title="Each picture with its evidence"
  note="Red marks what speaks for the class that a picture was taken for, and blue what speaks against it."
>
  <Answer {query} waiting="Finding the evidence…">
    {#snippet children({ pictures })}
      <Gallery items={pictures} large>
        {#snippet tile({ index, name, label, predicted, figure })}
          {@const classes = label === null || label === predicted ? predicted : `${label} → ${predicted}`}
          <Tile thumbnail={figure.picture} label={classes} {name} onclick={() => (opened = index)} />
        {/snippet}
      </Gallery>
    {/snippet}
  </Answer>
  <Pager bind:page size={SIZE} total={indices.length} of="pictures" />
</Card>

{#if picture}
  <Dialog title="Evidence for {picture.predicted}" size="wide" onclose={() => (opened = null)}>
    <FigureCard figure={picture.figure} owner={picture.name} plain height={380} />
  </Dialog>
{/if}
