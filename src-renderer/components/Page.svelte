<script lang="ts">
  import ChevronLeft from "@lucide/svelte/icons/chevron-left";
  import type { Snippet } from "svelte";
  import { capitalised } from "../logic/format.ts";
  import { href } from "../logic/routes.ts";

  interface Props {
    title: string;
    /** The list that this screen belongs to. */
    parent?: "datasets" | "runs" | "models";
    /** For prose and forms, whose lines would grow too long to follow. */
    narrow?: boolean;
    /** Keeps the header, and so its actions, in sight. */
    pinned?: boolean;
    details?: Snippet;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, parent, narrow = false, pinned = false, details, actions, children }: Props = $props();
</script>

<svelte:head><title>{title} · HL-SMM Studio</title></svelte:head>

<div class="page stack" class:narrow>
  <header class:pinned>
    {#if parent}
      <a class="button icon" href={href(parent)} aria-label="All {parent}" title={capitalised(parent)}>
        <ChevronLeft />
      </a>
    {/if}
    <h1 class="two-lines" {title}>{title}</h1>
    {#if actions}<div class="row actions">{@render actions()}</div>{/if}
    {#if details}<div class="row wrap muted details">{@render details()}</div>{/if}
  </header>
  {@render children()}
</div>

<style>
  .page {
    max-width: 1640px;
    margin: 0 auto;
    padding: var(--space-4) var(--space-5) var(--space-6);
  }

  .narrow {
    max-width: 1160px;
  }

  .pinned {
    position: sticky;
    top: 0;
    z-index: 1;
    margin: calc(-1 * var(--space-2)) calc(-1 * var(--space-1));
    padding: var(--space-3) var(--space-1) var(--space-2);
    background: var(--page);
  }

  header:not(.pinned) {
    padding-top: var(--space-1);
  }

  header {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    align-items: start;
  }

  a {
    margin: 0 var(--space-1) 0 calc(-1 * var(--space-2));
  }

  h1 {
    grid-column: 2;
    margin-top: 2px;
  }

  .details {
    grid-column: 2 / -1;
    gap: 0 var(--space-3);
    margin-top: 2px;
  }

  .actions {
    min-height: var(--control);
    margin-left: var(--space-3);
  }
</style>
