<script lang="ts">
  import { byName } from "../../logic/format.ts";
  import type { Decision } from "../run/edits.ts";

  interface Props {
    /** `label` is a position in `classes`. */
    sample: { index: number; name: string; label: number };
    classes: string[];
    /** By sample index. */
    decisions: Map<number, Decision>;
  }

  const { sample, classes, decisions }: Props = $props();
  const decision = $derived(decisions.get(sample.index) ?? "keep");
</script>

<select
  aria-label="What to do with {sample.name}"
  class:changed={decision !== "keep"}
  bind:value={() => decision, (chosen) => decisions.set(sample.index, chosen)}
>
  <option value="keep">Keep</option>
  <option value="exclude">Exclude</option>
  {#each byName([...classes.entries()], ([, other]) => other) as [at, other] (at)}
    {#if at !== sample.label}<option value={at}>Relabel as {other}</option>{/if}
  {/each}
</select>

<style>
  select {
    width: 100%;
    height: 26px;
  }

  :global(td) > select {
    width: 170px;
  }

  .changed {
    border-color: var(--accent);
    background-color: var(--accent-soft);
  }
</style>
