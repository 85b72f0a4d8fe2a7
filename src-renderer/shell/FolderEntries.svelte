<script lang="ts">
  import File from "@lucide/svelte/icons/file";
  import Folder from "@lucide/svelte/icons/folder";
  import type { FolderListing } from "../../src-main/api/types.ts";
  import type { Question } from "../host/chooser.svelte.ts";
  import { bytes, whole } from "../logic/format.ts";
  import { toggled } from "../logic/options.ts";

  const MOST_SHOWN = 300;

  interface Props {
    listing: FolderListing;
    tickable: Question["what"];
    /** Paths. They stay ticked from folder to folder. */
    ticked: string[];
    onopen(path: string): Promise<void>;
  }

  let { listing, tickable, ticked = $bindable(), onopen }: Props = $props();
  let filter = $state("");
  let filterBox = $state<HTMLElement>();
  const matching = $derived(listing.entries.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase())));
  const files = $derived(matching.filter(({ folder }) => !folder).map(({ path }) => path));

  async function open(path: string): Promise<void> {
    await onopen(path);
    filter = "";
    filterBox?.focus();
  }

  /** One stop for Tab would hide the rows' two controls, so the arrow keys move a row at a time instead. */
  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const row = event.currentTarget.closest("li");
    const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
    const control = next?.querySelector<HTMLElement>(event.currentTarget.tagName) ?? next?.querySelector("input");
    if (!control) return;
    event.preventDefault();
    control.focus();
  }
</script>

<div class="row">
  <input
    bind:this={filterBox}
    class="grow"
    type="search"
    aria-label="Filter by name"
    placeholder="Filter by name"
    bind:value={filter}
  />
  {#if tickable === "files"}
    <button type="button" disabled={files.length === 0} onclick={() => (ticked = [...new Set([...ticked, ...files])])}>
      Tick all files
    </button>
  {/if}
</div>
<ul aria-label="In this folder">
  {#each matching.slice(0, MOST_SHOWN) as { name, path, folder, size } (path)}
    <li>
      <svelte:element this={folder ? "div" : "label"} class="row entry">
        {#if tickable !== "destination"}
          <input
            type="checkbox"
            aria-label={name}
            checked={ticked.includes(path)}
            onchange={(event) => (ticked = toggled(ticked, path, event.currentTarget.checked))}
            {onkeydown}
          />
        {/if}
        {#if folder}
          <button type="button" class="link grow" aria-label="Open {name}" onclick={() => open(path)} {onkeydown}>
            <Folder /><span class="grow clip">{name}</span>
          </button>
        {:else}
          <File /><span class="grow clip">{name}</span><span class="muted small">{bytes(size)}</span>
        {/if}
      </svelte:element>
    </li>
  {:else}
    <li class="row entry muted">{filter ? "No name holds that text." : "This folder is empty."}</li>
  {/each}
  {#if matching.length > MOST_SHOWN}
    <li class="row entry muted">{whole(matching.length - MOST_SHOWN)} more. Filter by name to find one.</li>
  {/if}
</ul>

<style>
  ul {
    height: min(400px, 48vh);
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  .entry {
    height: var(--control);
    padding: 0 var(--space-3);
  }

  .entry:hover {
    background: var(--hover);
  }

  .link {
    flex: 1;
    gap: var(--space-2);
    height: 26px;
  }
</style>
