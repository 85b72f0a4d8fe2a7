<script lang="ts">
  import ArrowUp from "@lucide/svelte/icons/arrow-up";
  import type { FolderListing } from "../../src-main/api/types.ts";
  import Dialog from "../components/Dialog.svelte";
  import IconButton from "../components/IconButton.svelte";
  import Problem from "../components/Problem.svelte";
  import Waiting from "../components/Waiting.svelte";
  import { chooser, type Question } from "../host/chooser.svelte.ts";
  import { filesOfList } from "../host/dropped-files.ts";
  import { call } from "../host/index.ts";
  import { counted } from "../logic/format.ts";
  import { splitPath } from "../logic/paths.ts";
  import { Action } from "../state/action.svelte.ts";
  import FolderEntries from "./FolderEntries.svelte";

  const { question }: { question: Question } = $props();
  const wantsFiles = $derived(question.what === "files");
  const action = new Action();
  let listing = $state.raw<FolderListing | null>(null);
  let typed = $state("");
  let ticked = $state<string[]>([]);
  let picker = $state<HTMLInputElement>();

  async function show(path?: string): Promise<void> {
    const before = typed;
    listing = await call("files.list", { path });
    chooser.folder = listing.path;
    if (typed === before) typed = listing.path;
  }

  /** A typed folder is opened, and a typed file is chosen. */
  async function follow(path: string): Promise<void> {
    try {
      await show(path);
    } catch (error) {
      const { folder, name } = splitPath(path);
      const beside = await call("files.list", { path: folder || listing?.path }).catch(() => null);
      const entry = beside?.entries.find((other) => other.name === name);
      if (!entry || (!entry.folder && !wantsFiles)) throw error;
      if (entry.folder) return show(entry.path);
      chooser.folder = beside?.path;
      answer([entry.path]);
    }
  }

  const open = (path?: string): Promise<void> => action.run(() => show(path));
  const parent = $derived(listing?.parent);
  const answer = (paths: string[]): void => question.answer({ paths });
  const chosen = $derived(ticked.length > 0 || wantsFiles || !listing ? ticked : [listing.path]);

  // The folder last used may be gone by now, and the home folder then serves.
  void show(chooser.folder).catch(() => open());
</script>

<Dialog
  title={wantsFiles ? "Choose files" : "Choose a folder"}
  size="wide"
  onclose={() => answer([])}
  onsubmit={() => action.run(() => follow(typed.trim()))}
>
  <div class="row">
    <IconButton Icon={ArrowUp} label="Parent folder" aria-disabled={!parent} onclick={() => parent && open(parent)} />
    <input class="grow" aria-label="Path" placeholder="Type a path" spellcheck="false" data-first bind:value={typed} />
    <button>Go</button>
  </div>
  <Problem failure={action.failure} />
  {#if listing}
    <FolderEntries {listing} tickable={question.what} bind:ticked onopen={open} />
  {:else if !action.failure}
    <Waiting />
  {/if}
  {#snippet footer()}
    {#if question.what !== "destination"}
      <button type="button" onclick={() => picker?.click()}>Upload from this computer…</button>
      <input
        bind:this={picker}
        type="file"
        hidden
        multiple
        webkitdirectory={!wantsFiles}
        onchange={({ currentTarget: { files } }) => files?.length && question.answer({ files: filesOfList(files) })}
      />
    {/if}
    <span class="grow"></span>
    <button type="button" onclick={() => answer([])}>Cancel</button>
    <button type="button" class="primary" disabled={chosen.length === 0} onclick={() => answer([...chosen])}>
      {#if ticked.length > 0}Choose {counted(ticked.length, "item")}{:else if wantsFiles}Choose{:else}Choose this folder{/if}
    </button>
  {/snippet}
</Dialog>
