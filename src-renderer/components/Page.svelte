<script lang="ts">
  import ChevronLeft from "@lucide/svelte/icons/chevron-left";
  import type { Snippet } from "svelte";
  import { capitalised } from "../logic/format.ts";
  import { href } from "../logic/routes.ts";

  interface Props {
    title: string;
    /** The list that this screen belongs to. */
    parent?: "datasets" | "runs" | "models";
    details?: Snippet;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, parent, details, actions, children }: Props = $props();
</script>

<svelte:head><title>{title} · HL-SMM Studio</title></svelte:head>

<div class="page stack">
  <header>
    {#if parent}
      <a class="button icon" href={href(parent)} aria-label="All {parent}" title={capitalised(parent)}>
        <ChevronLeft />
      </a>
    {/if}
    <div class="grow">
      <h1 {title}>{title}</h1>
      {#if details}<div class="row wrap muted details">{@render details()}</div>{/if}
    </div>
    {#if actions}<div class="row actions">{@render actions()}</div>{/if}
  </header>
  {@render children()}
</div>

<style>
  .page {
    max-width: 1560px;
    margin: 0 auto;
    padding: var(--space-4) var(--space-5) var(--space-6);
  }

  header {
    display: flex;
    gap: var(--space-2);
    align-items: start;
    padding-top: var(--space-1);
  }

  a {
    margin: 0 calc(-1 * var(--space-1)) 0 calc(-1 * var(--space-2));
  }

  h1 {
    display: -webkit-box;
    padding-top: 2px;
    overflow: hidden;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }

  .details {
    gap: 0 var(--space-3);
    margin-top: var(--space-1);
  }

  .actions {
    flex: none;
  }
</style>
