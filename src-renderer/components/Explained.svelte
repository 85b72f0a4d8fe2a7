<script lang="ts">
  import { hint } from "../state/hint.svelte.ts";

  const { label, help }: { label: string; help?: string } = $props();
  const id = $props.id();
</script>

{#if help}
  <button type="button" class="bare explained" aria-describedby={id} {@attach hint(help)}>{label}</button><span
    {id}
    hidden
  >
    {help}
  </span>
{:else}{label}{/if}
