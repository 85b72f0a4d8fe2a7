<script lang="ts">
  import Pager from "../../components/Pager.svelte";
  import { whole } from "../../logic/format.ts";
  import { Query } from "../../state/query.svelte.ts";
  import { skipOption, skippedAmong } from "./skipping.ts";

  const SIZE = 40;

  const { paths, skip, onchange }: { paths: string[]; skip: string[]; onchange(skip: string[]): void } = $props();
  const query = new Query("datasets.files", () => ({ paths }));
  const files = $derived(query.value ?? []);
  const skipped = $derived(skippedAmong(files, skip));
  let search = $state("");
  let page = $state(0);
  const found = $derived(files.filter((file) => file.toLowerCase().includes(search.trim().toLowerCase())));

  function tick(names: string[], use: boolean): void {
    const changed = new Set(names);
    onchange(skipOption(files, new Set(files.filter((file) => (changed.has(file) ? !use : skipped.has(file))))));
  }
</script>

{#if files.length > 1}
  <details class="card">
    <summary>Files: {whole(files.length - skipped.size)} of {whole(files.length)} ticked</summary>
    <div class="stack tight">
      <div class="row">
        <input class="grow" type="search" aria-label="Search the files" placeholder="Search" bind:value={search} />
        <button onclick={() => tick(found, true)}>Tick {search ? "these" : "all"}</button>
        <button onclick={() => tick(found, false)}>Untick {search ? "these" : "all"}</button>
      </div>
      <ul class="columns">
        {#each found.slice(page * SIZE, (page + 1) * SIZE) as file (file)}
          <li>
            <label class="row" title={file}>
              <input type="checkbox" bind:checked={() => !skipped.has(file), (on) => tick([file], on)} />
              <span class="clip" dir="rtl"><bdi dir="ltr">{file}</bdi></span>
            </label>
          </li>
        {/each}
      </ul>
      <Pager bind:page size={SIZE} total={found.length} of="files" />
    </div>
  </details>
{/if}

<style>
  details {
    padding-block: var(--space-2);
  }

  ul {
    --column: 200px;
    gap: var(--space-1) var(--space-4);
  }
</style>
