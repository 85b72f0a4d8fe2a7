<script lang="ts">
  import ChevronLeft from "@lucide/svelte/icons/chevron-left";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import type { TraceView } from "../../../src-main/api/types.ts";
  import { number } from "../../logic/format.ts";

  interface Props {
    files: string[];
    view: TraceView;
    /** The place that was last asked for, which the view may not have reached. */
    place: { file: string; start: number };
    onmove(place: { file: string; start: number }): void;
  }

  const { files, view, place, onmove }: Props = $props();
  const { previous, next, last } = $derived(view.starts);
  const go = (start: number | null): void => void (start !== null && onmove({ file: place.file, start }));
</script>

<div class="row" role="group" aria-label="Place in the recordings">
  {#if files.length > 1}
    <select
      aria-label="Recording"
      value={place.file}
      onchange={(event) => onmove({ file: event.currentTarget.value, start: 0 })}
    >
      {#each files as file (file)}<option value={file}>{file}</option>{/each}
    </select>
  {/if}
  {#if last > 0}
    <button
      type="button"
      class="icon"
      aria-label="Earlier"
      aria-disabled={previous === null}
      onclick={() => go(previous)}
    >
      <ChevronLeft />
    </button>
    <input
      class="grow"
      type="range"
      aria-label="Time"
      aria-valuetext="{number(place.start)} s"
      min="0"
      max={Math.ceil(last)}
      value={place.start}
      oninput={(event) => go(event.currentTarget.valueAsNumber)}
    />
    <button type="button" class="icon" aria-label="Later" aria-disabled={next === null} onclick={() => go(next)}>
      <ChevronRight />
    </button>
  {/if}
</div>

<style>
  select {
    width: auto;
    max-width: 40%;
  }

  input {
    padding: 0;
    accent-color: var(--accent);
  }
</style>
