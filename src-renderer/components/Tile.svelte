<script lang="ts">
  import type { ComponentProps } from "svelte";
  import Thumbnail from "./Thumbnail.svelte";

  interface Props {
    thumbnail?: ComponentProps<typeof Thumbnail>["thumbnail"];
    label: string;
    name: string;
    onclick?(): void;
  }

  const { thumbnail, label, name, onclick }: Props = $props();
</script>

{#snippet content()}
  <span class="picture">
    {#if thumbnail}<Thumbnail {thumbnail} />{/if}
  </span>
  <span class="two-lines">{label}</span>
  <!-- The end of a path tells samples apart, so it is the start that gets cut. -->
  <span class="clip muted" dir="rtl"><bdi dir="ltr">{name}</bdi></span>
{/snippet}

{#if onclick}
  <button type="button" class="bare tile small" title="{label}: {name}" {onclick}>{@render content()}</button>
{:else}
  <div class="tile small" title="{label}: {name}">{@render content()}</div>
{/if}

<style>
  .tile {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0;
    width: 100%;
    font-size: var(--text-s);
    line-height: 1.35;
  }

  .clip,
  .two-lines {
    text-align: left;
  }

  .picture {
    margin-bottom: var(--space-1);
    aspect-ratio: 1;
    border-radius: var(--radius);
    background: var(--side);
  }

  button:hover .picture {
    outline: 2px solid var(--accent);
  }
</style>
