<script lang="ts">
  import FigureCard from "../../charts/FigureCard.svelte";
  import Answer from "../../components/Answer.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Pager from "../../components/Pager.svelte";
  import { Query } from "../../state/query.svelte.ts";

  interface Props {
    dataset: string;
    samples: { index: number; name: string; remark: string }[];
    /** A position in `samples`; null while the dialog is closed. */
    opened: number | null;
  }

  let { dataset, samples, opened = $bindable() }: Props = $props();
  const sample = $derived(opened === null ? undefined : samples.at(opened));
  const query = new Query("datasets.sampleFigure", () => (sample ? { id: dataset, index: sample.index } : null));
</script>

{#if sample}
  <Dialog title={sample.remark} wide onclose={() => (opened = null)}>
    <Answer {query}>
      {#snippet children(figure)}<FigureCard {figure} owner={sample.name} plain />{/snippet}
    </Answer>
    <Pager bind:page={() => opened ?? 0, (at) => (opened = at)} size={1} total={samples.length} of="samples" />
  </Dialog>
{/if}
