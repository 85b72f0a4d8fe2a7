<script lang="ts">
  import CircleExclamationPoint from "@lucide/svelte/icons/circle-exclamation-point";
  import CircleCheck from "@lucide/svelte/icons/circle-check";
  import Info from "@lucide/svelte/icons/info";
  import TriangleExclamationPoint from "@lucide/svelte/icons/triangle-exclamation-point";
  import type { Snippet } from "svelte";

  const ICONS = { info: Info, good: CircleCheck, warn: TriangleExclamationPoint, bad: CircleExclamationPoint };

  const { tone, children, actions }: { tone: keyof typeof ICONS; children: Snippet; actions?: Snippet } = $props();
  const Icon = $derived(ICONS[tone]);
</script>

<div class="callout tone-{tone}" role={tone === "bad" ? "alert" : undefined}>
  <Icon />
  <div class="text grow">{@render children()}</div>
  {#if actions}<div class="row">{@render actions()}</div>{/if}
</div>

<style>
  .callout {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
  }

  .text {
    color: var(--text);
    overflow-wrap: anywhere;
  }

  .row {
    flex: none;
  }
</style>
