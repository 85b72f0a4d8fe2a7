<script lang="ts">
  import { shortened } from "../logic/format.ts";
  import { legible } from "./colour.ts";
  import { theme } from "./theme.svelte.ts";

  /** Beyond this, colours repeat and a legend tells nothing. Pointing at a line names it. */
  const MOST = 14;
  const LONGEST_NAME = 40;

  interface Props {
    entries: { name: string; colour?: string; dashed?: boolean; opacity?: number }[];
    note?: string;
    /** Told the entry under the pointer. By keyboard, the chart's numbers tell the same. */
    onpoint?(at: number | null): void;
  }

  const { entries, note, onpoint }: Props = $props();
</script>

{#if entries.length > MOST}
  <p class="small muted">{entries.length} lines. Point at one for its name.</p>
{:else}
  <ul class="row wrap small muted">
    {#each entries as { name, colour, dashed, opacity }, at (at)}
      <li class="row" title={name} onpointerenter={() => onpoint?.(at)} onpointerleave={() => onpoint?.(null)}>
        <span
          class="mark"
          class:dashed
          class:shaded={opacity}
          style:opacity
          style:color={colour && legible(colour, theme().dark)}
        ></span>
        <span class="clip">{shortened(name, LONGEST_NAME)}</span>
      </li>
    {/each}
    {#if note}<li><em>{note}</em></li>{/if}
  </ul>
{/if}

<style>
  ul,
  p {
    justify-content: center;
    gap: 0 var(--space-3);
    text-align: center;
  }

  li {
    gap: var(--space-1);
    max-width: 100%;
    cursor: default;
  }

  .mark {
    flex: none;
    width: 14px;
    border-top: 3px solid;
  }

  .shaded {
    border-top-width: 11px;
  }

  .dashed {
    border-top: 2px dashed;
  }
</style>
