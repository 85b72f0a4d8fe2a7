<script lang="ts">
  import { SvelteMap } from "svelte/reactivity";
  import { RUN_SORTS, RUN_STATUSES } from "../../../src-main/api/drawing.ts";
  import type { RunSummary } from "../../../src-main/api/types.ts";
  import Answer from "../../components/Answer.svelte";
  import Empty from "../../components/Empty.svelte";
  import Pager from "../../components/Pager.svelte";
  import Problem from "../../components/Problem.svelte";
  import Select from "../../components/Select.svelte";
  import { capitalised, counted } from "../../logic/format.ts";
  import { href, type Params } from "../../logic/routes.ts";
  import { Action } from "../../state/action.svelte.ts";
  import { Query } from "../../state/query.svelte.ts";
  import { router } from "../../state/router.svelte.ts";
  import { deleteRuns } from "../../state/run-actions.ts";
  import RunTable from "./RunTable.svelte";

  const SIZE = 50;

  /** With `dataset`, only the runs on that one. */
  const { dataset }: { dataset?: string } = $props();
  const action = new Action();
  const ticked = new SvelteMap<string, RunSummary>();

  const filters = $derived({
    search: router.text("search"),
    kind: router.among("kind", ["train", "study"]),
    status: router.among("status", RUN_STATUSES),
    starred: router.text("starred") ? true : undefined,
  });
  const order = $derived({
    sort: router.among("sort", RUN_SORTS) ?? "created",
    ascending: Boolean(router.text("ascending")),
  });
  const page = $derived(router.index("page"));
  const query = new Query("runs.list", () => ({ ...filters, ...order, dataset, offset: page * SIZE, limit: SIZE }), {
    watch: "runs",
  });
  const change = (changes: Params): void => router.set({ ...changes, page: null });

  async function deleteTicked(): Promise<void> {
    await deleteRuns([...ticked.values()]);
    ticked.clear();
  }
</script>

<div class="row wrap" role="search">
  <input
    type="search"
    aria-label="Search runs"
    placeholder="Search runs"
    bind:value={() => filters.search ?? "", (search) => change({ search })}
  />
  <Select
    label="Kind"
    bare
    choices={[
      ["", "Any kind"],
      ["train", "Single models"],
      ["study", "Studies"],
    ]}
    bind:value={() => filters.kind ?? "", (kind) => change({ kind })}
  />
  <Select
    label="Status"
    bare
    choices={[["", "Any status"], ...RUN_STATUSES.map((status): [string, string] => [status, capitalised(status)])]}
    bind:value={() => filters.status ?? "", (status) => change({ status })}
  />
  <label class="row">
    <input type="checkbox" bind:checked={() => filters.starred ?? false, (starred) => change({ starred })} />Starred
  </label>
</div>
<Problem failure={action.failure} />
<!-- Before the table for the keyboard, and below it for the eye. -->
{#if ticked.size > 0}
  <div class="floating row ticked" role="group" aria-label="Ticked runs">
    <span class="grow" role="status">
      {counted(ticked.size, "run")} ticked{ticked.size === 1 ? ". Tick another to compare." : ""}
    </span>
    {#if ticked.size > 1}<a class="button primary" href={href("compare", null, { ids: [...ticked.keys()].join(",") })}>
        Compare
      </a>{/if}
    <button class="danger" onclick={() => action.run(deleteTicked)}>Delete</button>
    <button onclick={() => ticked.clear()}>Untick</button>
  </div>
{/if}

<Answer {query}>
  {#snippet children({ runs, total })}
    {#if total > 0}
      <RunTable {runs} {ticked} {action} {...order} onsort={change} />
      <Pager bind:page={() => page, (to) => router.set({ page: to || null })} size={SIZE} {total} of="runs" />
    {:else if Object.values(filters).some(Boolean)}
      <Empty title="No run matches" text="Try other words, or fewer filters.">
        <button onclick={() => change({ search: null, kind: null, status: null, starred: null })}>
          Clear the filters
        </button>
      </Empty>
    {:else}
      <Empty
        title="No runs yet"
        text="Every model that you train and every study is kept here, with its settings, so that you can repeat and compare them."
      >
        <a class="button" href={href("new", null, { dataset })}>Start a run</a>
      </Empty>
    {/if}
  {/snippet}
</Answer>

<style>
  .ticked {
    position: sticky;
    z-index: 1;
    order: 1;
    bottom: var(--space-4);
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
  }
</style>
