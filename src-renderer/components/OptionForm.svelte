<script lang="ts">
  import type { OptionSpec } from "../../src-main/api/types.ts";
  import type { Texts } from "../logic/options.ts";
  import OptionField from "./OptionField.svelte";

  interface Props {
    specs: OptionSpec[];
    texts: Texts;
    /** Each by option key. */
    guesses?: Texts;
    suggestions?: Texts;
    errors?: Record<string, string>;
  }

  let { specs, texts = $bindable(), guesses = {}, suggestions = {}, errors = {} }: Props = $props();
</script>

<div>
  {#each specs as spec (spec.key)}
    <OptionField
      {spec}
      boxes={texts[spec.key] ?? []}
      guess={guesses[spec.key]}
      suggestions={suggestions[spec.key]}
      error={errors[spec.key]}
      onchange={(boxes) => (texts = { ...texts, [spec.key]: boxes })}
    />
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 280px), 1fr));
    gap: 6px var(--space-5);
  }
</style>
