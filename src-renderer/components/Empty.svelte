<script lang="ts">
  import type { Snippet } from "svelte";

  const { title, text, children }: { title: string; text: string; children?: Snippet } = $props();
</script>

<div class="card stack tight">
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .card {
    align-items: center;
    padding: var(--space-6) var(--space-4);
    text-align: center;
  }

  p {
    max-width: 56ch;
  }

  .row {
    margin-top: var(--space-2);
  }
</style>
