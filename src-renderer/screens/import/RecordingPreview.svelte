<script lang="ts">
  import type { ReadOptions } from "../../../src-main/api/types.ts";
  import Card from "../../components/Card.svelte";
  import Table from "../../components/Table.svelte";
  import Term from "../../components/Term.svelte";
  import { number, whole } from "../../logic/format.ts";
  import { classNameOf, eventsOf, withClassNames } from "./event-names.ts";
  import { withUse, type PreviewOf } from "./reading.ts";
  import Traces from "./Traces.svelte";

  interface Props {
    preview: PreviewOf<"recording">;
    /** As they would be applied. */
    options: ReadOptions;
    chosen: ReadOptions;
    onchange(options: ReadOptions): void;
  }

  const { preview, options, chosen, onchange }: Props = $props();

  /** Ticks follow the user at once where the names are the file's own, and otherwise the reader's matching of them. */
  function inUse(items: { name: string; used: boolean }[], wanted: string[] | undefined): string[] {
    const names = items.map(({ name }) => name);
    return wanted?.every((name) => names.includes(name)) ? wanted : names.filter((_, at) => items[at].used);
  }

  const eventNames = $derived(preview.events.map(({ name }) => name));
  const classes = $derived(inUse(preview.events, eventsOf(chosen.classes, eventNames)));
  const channels = $derived(inUse(preview.channels, chosen.channels));

  function choose(events: string[], renamed?: string, name = ""): void {
    const nameOf = (event: string): string => (event === renamed ? name : classNameOf(chosen.classes, event));
    onchange({ classes: withClassNames(events, nameOf) });
  }
  const useEvent = (name: string, on: boolean): void => choose(withUse(preview.events, classes, name, on));
  const useChannel = (name: string, on: boolean): void =>
    onchange({ channels: withUse(preview.channels, channels, name, on) });
</script>

{#if preview.traces.channels.length > 0}<Traces {preview} {options} />{/if}

<Card title="Events" note="Each ticked event is a class. Events that you give one name become one class.">
  {#if preview.events.length > 0}
    <Table label="Events in the files" tall>
      {#snippet header()}<th>Event</th><th>Class name</th><th class="number">Found</th><th class="number">
          <Term id="dropped" />
        </th>{/snippet}
      {#each preview.events as { name, count, dropped }, at (at)}
        <tr>
          <td class="name" title={name}>
            <label class="row">
              <input type="checkbox" bind:checked={() => classes.includes(name), (on) => useEvent(name, on)} />
              <span class="clip">{name}</span>
            </label>
          </td>
          <td class="snug">
            {#if classes.includes(name)}
              <input
                aria-label="Class name of {name}"
                placeholder={name}
                value={classNameOf(chosen.classes, name)}
                onchange={(event) => choose(classes, name, event.currentTarget.value)}
              />
            {/if}
          </td>
          <td class="number">{whole(count)}</td>
          <td class="number" class:bad={dropped > 0}>{whole(dropped)}</td>
        </tr>
      {/each}
    </Table>
  {:else}
    <p class="muted">These files hold no events. Add their events file, or name the marker column.</p>
  {/if}
</Card>

<details class="card">
  <summary>Channels: {channels.length} of {preview.channels.length} in use</summary>
  <div class="channels">
    {#each preview.channels as { name, type, rate }, at (at)}
      <label class="row" title="{name}: {type}, {number(rate, 5)} Hz">
        <input type="checkbox" bind:checked={() => channels.includes(name), (on) => useChannel(name, on)} />
        <span class="clip">{name}</span>
      </label>
    {/each}
  </div>
</details>

<style>
  .name {
    width: 60%;
  }

  .channels {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(88px, 1fr));
    gap: var(--space-2);
  }
</style>
