<script lang="ts">
  import Upload from "@lucide/svelte/icons/upload";
  import { host } from "../host/index.ts";
  import { Action } from "../state/action.svelte.ts";
  import { dropping } from "../state/opening.svelte.ts";
  import Problem from "./Problem.svelte";
  import Spinner from "./Spinner.svelte";

  interface Props {
    title: string;
    text: string;
    compact?: boolean;
    onpaths(paths: string[]): Promise<unknown>;
  }

  const { title, text, compact = false, onpaths }: Props = $props();
  const action = new Action();

  function accept(arriving: Promise<string[]>): void {
    void action.run(async () => {
      const paths = await arriving;
      if (paths.length > 0) await onpaths(paths);
    });
  }

  function choose(what: "files" | "folder"): void {
    if (!action.busy) accept(host.choosePaths(what));
  }

  $effect(() => {
    dropping.target = { label: title, accept };
    return () => (dropping.target = null);
  });
</script>

<div class="zone" class:compact>
  <span class="sign tone-info">
    {#if action.busy}<Spinner />{:else}<Upload />{/if}
  </span>
  <div class="words">
    <h2>{title}</h2>
    <p class="muted">{text}</p>
  </div>
  <div class="row">
    <button type="button" class="primary" aria-disabled={action.busy} onclick={() => choose("files")}>
      Choose files…
    </button>
    <button type="button" aria-disabled={action.busy} onclick={() => choose("folder")}>Choose a folder…</button>
  </div>
</div>
<Problem failure={action.failure} />

<style>
  .zone {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: var(--space-3);
    padding: clamp(var(--space-5), 12vh - 60px, 72px) var(--space-4);
    border: 1.5px dashed var(--line-strong);
    border-radius: var(--radius-l);
    background: var(--surface);
    text-align: center;
  }

  .compact {
    flex-direction: row;
    padding: var(--space-4);
    text-align: left;
  }

  .compact .words {
    flex: 1;
  }

  .words {
    min-width: 0;
  }

  p {
    max-width: 68ch;
  }

  .row {
    flex: none;
  }

  .sign {
    display: grid;
    flex: none;
    place-items: center;
    width: var(--space-6);
    height: var(--space-6);
    border-radius: 50%;
  }
</style>
