<script lang="ts">
  import ChevronLeft from "@lucide/svelte/icons/chevron-left";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import type { TraceView } from "../../../src-main/api/types.ts";
  import IconButton from "../../components/IconButton.svelte";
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
    <select aria-label="Recording" bind:value={() => place.file, (file) => onmove({ file, start: 0 })}>
      {#each files as file (file)}<option value={file}>{file}</option>{/each}
    </select>
  {/if}
  {#if last > 0}
    <IconButton Icon={ChevronLeft} label="Earlier" aria-disabled={previous === null} onclick={() => go(previous)} />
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
    <IconButton Icon={ChevronRight} label="Later" aria-disabled={next === null} onclick={() => go(next)} />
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
