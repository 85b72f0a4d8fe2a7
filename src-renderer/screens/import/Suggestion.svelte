<script lang="ts">
  import type { ReadOptions } from "../../../src-main/api/types.ts";
  import Callout from "../../components/Callout.svelte";
  import Term from "../../components/Term.svelte";
  import { listed } from "../../logic/format.ts";
  import { core } from "../../state/core.svelte.ts";

  const { options, onaccept }: { options: ReadOptions; onaccept(options: ReadOptions): void } = $props();
  const recipe = $derived(core.info.recipes.find(({ id }) => id === options.recipe));
</script>

<Callout tone="info">
  <strong>
    Suggested <Term id="recipe" as="recipe" />: {recipe?.label}{options.classes
      ? `, on events ${listed(options.classes)}`
      : ""}
  </strong>
  <p>{recipe?.description}</p>
  {#snippet actions()}<button class="primary" onclick={() => onaccept(options)}>Use this recipe</button>{/snippet}
</Callout>
