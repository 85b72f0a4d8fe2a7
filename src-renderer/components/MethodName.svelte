<script lang="ts">
  import { legible } from "../charts/colour.ts";
  import { theme } from "../charts/theme.svelte.ts";
  import { core } from "../state/core.svelte.ts";
  import { hint } from "../state/hint.svelte.ts";

  const { id, explain = true }: { id: string; explain?: boolean } = $props();
  const method = $derived(core.method(id));
</script>

<span class="method" {@attach hint(explain ? method.description : undefined)}>
  <span class="dot" style:background={legible(method.colour, theme().dark)}></span>{method.label}
</span>

<style>
  .method {
    white-space: nowrap;
  }

  .dot {
    display: inline-block;
    width: 9px;
    height: 9px;
    margin-right: 6px;
    border-radius: 50%;
  }
</style>
