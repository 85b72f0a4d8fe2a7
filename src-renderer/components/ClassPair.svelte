<script lang="ts">
  import { byName } from "../logic/format.ts";
  import Select from "./Select.svelte";

  /** `pair` holds two different positions in `names`. Charts set the second against the first. */
  let { names, pair = $bindable(), help }: { names: string[]; pair: [number, number]; help?: string } = $props();
  const choices = $derived(byName([...names.entries()], ([, name]) => name));
  const [first, second] = $derived(pair);
</script>

<!-- Choosing the class that the other box holds swaps the two. -->
{#if names.length > 2}
  <div class="row">
    <Select
      label="Class"
      {help}
      {choices}
      bind:value={() => second, (at) => (pair = [at === first ? second : first, at])}
    />
    <Select label="against" {choices} bind:value={() => first, (at) => (pair = [at, at === second ? first : second])} />
  </div>
{/if}
