<script lang="ts" generics="Id extends string">
  import type { Snippet } from "svelte";
  import { whole } from "../logic/format.ts";
  import { router } from "../state/router.svelte.ts";

  interface Props {
    tabs: { id: Id; label: string; count?: number }[];
    /** The choices that the open tab's content follows, kept in sight beside the tabs. */
    controls?: Snippet<[Id]>;
    children: Snippet<[Id]>;
  }

  const { tabs, controls, children }: Props = $props();
  const id = $props.id();
  const current = $derived((tabs.find((tab) => tab.id === router.text("tab")) ?? tabs[0]).id);

  function onkeydown(event: KeyboardEvent, at: number): void {
    const to = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    const tab = to === undefined ? undefined : tabs.at(to % tabs.length);
    if (!tab) return;
    event.preventDefault();
    router.set({ tab: tab.id });
    document.getElementById(`${id}-${tab.id}`)?.focus();
  }
</script>

<div class="row wrap bar">
  <div class="row" role="tablist">
    {#each tabs as tab, at (tab.id)}
      <button
        id="{id}-{tab.id}"
        role="tab"
        aria-selected={tab.id === current}
        aria-controls={id}
        tabindex={tab.id === current ? 0 : -1}
        onclick={() => router.set({ tab: tab.id })}
        onkeydown={(event) => onkeydown(event, at)}
      >
        {tab.label}
        {#if tab.count !== undefined}<span class="badge">{whole(tab.count)}</span>{/if}
      </button>
    {/each}
  </div>
  <div class="row wrap controls">{@render controls?.(current)}</div>
</div>
<div {id} class="stack" role="tabpanel" aria-labelledby="{id}-{current}">{@render children(current)}</div>

<style>
  .bar {
    position: sticky;
    top: 0;
    z-index: 1;
    justify-content: space-between;
    gap: 0 var(--space-2);
    margin-top: calc(-1 * var(--space-1));
    background: var(--page);
  }

  [role="tablist"] {
    flex: 1 0 auto;
    gap: 0;
    box-shadow: inset 0 -1px var(--line);
  }

  .controls {
    --widest: 200px;
    padding: var(--space-1) 0;
  }

  .controls:not(:has(:global(*))) {
    display: none;
  }

  button {
    height: 38px;
    border: 0;
    border-radius: var(--radius) var(--radius) 0 0;
    outline-offset: -2px;
    background-color: transparent;
    color: var(--muted);
  }

  [aria-selected="true"] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--text);
  }
</style>
