<script lang="ts">
  import type { Snippet } from "svelte";
  import Scroller from "./Scroller.svelte";

  interface Props {
    label: string;
    /** Scrolls under its header instead of growing. */
    tall?: boolean;
    small?: boolean;
    /** The cells of the header row, and the rows. */
    header: Snippet;
    children: Snippet;
  }

  const { label, tall, small = false, header, children }: Props = $props();
</script>

<Scroller {label} {tall}>
  <table class:small>
    <thead><tr>{@render header()}</tr></thead>
    <tbody>{@render children()}</tbody>
  </table>
</Scroller>
