<script lang="ts">
  import ArrowDown from "@lucide/svelte/icons/arrow-down";
  import ArrowUp from "@lucide/svelte/icons/arrow-up";
  import type { RunHeadline, RunQuery, RunSummary } from "../../../src-main/api/types.ts";
  import Status from "../../components/Status.svelte";
  import Table from "../../components/Table.svelte";
  import Term from "../../components/Term.svelte";
  import { counted, duration, listed, moment, percent } from "../../logic/format.ts";
  import { isActive } from "../../logic/labels.ts";
  import { href } from "../../logic/routes.ts";
  import type { Action } from "../../state/action.svelte.ts";
  import { core } from "../../state/core.svelte.ts";
  import RunMenu from "./RunMenu.svelte";
  import Star from "./Star.svelte";

  type Order = Required<Pick<RunQuery, "sort" | "ascending">>;

  interface Props extends Order {
    runs: RunSummary[];
    ticked: Map<string, RunSummary>;
    action: Action;
    onsort(order: Order): void;
  }

  const { runs, ticked, action, sort, ascending, onsort }: Props = $props();

  /** What the name does not tell already. */
  function summaryOf({ name, methods, datasets, note }: RunSummary): string {
    const what = methods.length === 1 ? core.method(methods[0]).label : counted(methods.length, "method");
    return [...[what, listed(datasets)].filter((part) => !name.includes(part)), note].filter(Boolean).join(" · ");
  }

  function remarkOf({ methods, status }: RunSummary, { method, aboveChance }: RunHeadline): string {
    const doubt = status !== "done" ? "so far" : aboveChance ? "" : "not shown above chance";
    return [methods.length > 1 && core.method(method).label, doubt].filter(Boolean).join(", ");
  }

  const tick = (run: RunSummary, on: boolean): void => void (on ? ticked.set(run.id, run) : ticked.delete(run.id));
</script>

{#snippet sortable(key: Order["sort"], label: string)}
  <th class:number={key !== "name"} aria-sort={key === sort ? (ascending ? "ascending" : "descending") : undefined}>
    <button class="bare" onclick={() => onsort({ sort: key, ascending: key === sort ? !ascending : key === "name" })}>
      {label}{#if key === sort && ascending}<ArrowUp />{:else if key === sort}<ArrowDown />{/if}
    </button>
  </th>
{/snippet}

<div class="card flush">
  <Table label="List of runs">
    {#snippet header()}
      <td class="snug">
        <input
          type="checkbox"
          aria-label="Tick every run on this page"
          bind:checked={() => runs.every(({ id }) => ticked.has(id)), (on) => runs.forEach((run) => tick(run, on))}
        />
      </td>
      {@render sortable("name", "Name")}
      <th>Status</th>
      {@render sortable("accuracy", "Balanced accuracy")}
      <th class="number"><Term id="chance" /></th>
      {@render sortable("seconds", "Took")}
      {@render sortable("created", "Started")}
      <th class="snug"><span class="unseen">Actions</span></th>
    {/snippet}
    {#each runs as run (run.id)}
      <tr>
        <td>
          <input
            type="checkbox"
            aria-label="Tick {run.name}"
            bind:checked={() => ticked.has(run.id), (on) => tick(run, on)}
          />
        </td>
        <td class="name">
          <a href={href("runs", run.id)} title={run.name}>{run.name}</a>
          {#if summaryOf(run)}<div class="clip muted small" title={summaryOf(run)}>{summaryOf(run)}</div>{/if}
        </td>
        <td><Status {run} /></td>
        <td class="number">
          {percent(run.headline?.value ?? null)}
          {#if run.headline && remarkOf(run, run.headline)}<div class="muted small">
              {remarkOf(run, run.headline)}
            </div>{/if}
        </td>
        <td class="number muted">{percent(run.headline?.chance ?? null)}</td>
        <td class="number muted">
          {isActive(run.status) ? `${run.tasks.done} of ${run.tasks.total}` : duration(run.seconds)}
        </td>
        <td class="number muted">{moment(run.created)}</td>
        <td class="snug">
          <div class="row actions">
            <Star {run} {action} />
            <RunMenu {run} {action} label="Actions for {run.name}" ondelete={() => ticked.delete(run.id)} />
          </div>
        </td>
      </tr>
    {/each}
  </Table>
</div>

<style>
  td.name {
    width: 60%;
    line-height: 1.4;
  }

  .actions {
    gap: 0;
    margin-right: calc(-1 * var(--space-2));
  }

  [aria-sort] {
    color: var(--text);
  }
</style>
