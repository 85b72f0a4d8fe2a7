<script lang="ts">
  import type { ComponentProps, Snippet } from "svelte";
  import type { Figure } from "../../src-main/api/types.ts";
  import FigureCard from "./FigureCard.svelte";

  const RATES = "-rates";

  interface Props extends Pick<ComponentProps<typeof FigureCard>, "owner" | "plain" | "onpick"> {
    figures: Figure[];
    /** All, where left out. */
    sections?: Figure["section"][];
    /** Shown where there is no figure. */
    children?: Snippet;
  }

  const { figures, sections, children, ...shared }: Props = $props();
  const ratesOf = (figure: Figure): Figure | undefined => figures.find(({ id }) => id === figure.id + RATES);
  const cards = $derived(
    figures.filter(
      (figure) => (sections?.includes(figure.section) ?? true) && !figures.some((other) => ratesOf(other) === figure),
    ),
  );
</script>

{#if cards.length > 0}
  <div>
    {#each cards as figure (figure.id)}<FigureCard {figure} rates={ratesOf(figure)} {...shared} />{/each}
  </div>
{:else}{@render children?.()}{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-4);
  }

  div > :global(:where(figure)) {
    flex: 1 1 max(340px, 30%);
  }
</style>
