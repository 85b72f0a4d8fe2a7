<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Figure } from "../../../src-main/api/types.ts";
  import FigureCard from "../../charts/FigureCard.svelte";
  import Answer from "../../components/Answer.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Pager from "../../components/Pager.svelte";
  import { Query } from "../../state/query.svelte.ts";
  import Examples from "./Examples.svelte";

  interface Props {
    dataset: string;
    /** `beside` names the classes whose pictures are shown for comparison. `figure` stands in for the sample's own. */
    samples: { index: number; name: string; remark: string; beside?: string[]; figure?: Figure }[];
    /** A position in `samples`; null while the dialog is closed. */
    opened: number | null;
    /** What can be done with the sample at that position. */
    actions?: Snippet<[number]>;
  }

  let { dataset, samples, opened = $bindable(), actions }: Props = $props();
  const sample = $derived(opened === null ? undefined : samples.at(opened));
  const query = new Query("datasets.sampleFigure", () => (sample ? { id: dataset, index: sample.index } : null));

  function onkeydown({ key, target }: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (opened === null || !step || target instanceof HTMLInputElement || target instanceof HTMLSelectElement) return;
    opened = Math.max(0, Math.min(samples.length - 1, opened + step));
  }
</script>

<svelte:window {onkeydown} />

{#if sample}
  <Dialog title={sample.remark} size="wide" onclose={() => (opened = null)}>
    <div class="sides">
      <div class="grow">
        <Answer {query}>
          {#snippet children(figure)}<FigureCard
              figure={sample.figure ?? figure}
              owner={sample.name}
              plain
              height={340}
            />{/snippet}
        </Answer>
      </div>
      {#if sample.beside?.length}
        <div class="stack examples">
          {#each sample.beside as label (label)}<Examples {dataset} {label} except={sample.index} />{/each}
        </div>
      {/if}
    </div>
    <div class="row wide">
      {@render actions?.(opened ?? 0)}
      <div class="grow">
        <Pager bind:page={() => opened ?? 0, (at) => (opened = at)} size={1} total={samples.length} of="samples" />
      </div>
    </div>
  </Dialog>
{/if}

<style>
  .sides {
    display: flex;
    gap: var(--space-5);
  }

  .examples {
    flex: 0 0 250px;
  }
</style>
