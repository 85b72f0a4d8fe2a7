<script lang="ts" generics="Value">
  import { hint } from "../state/hint.svelte.ts";

  interface Props {
    label: string;
    /** Leaves the label to screen readers, where the choices speak for themselves. */
    bare?: boolean;
    help?: string;
    choices: [Value, string][];
    value: Value;
  }

  let { label, bare = false, help, choices, value = $bindable() }: Props = $props();
  const id = $props.id();
</script>

<div class="row" {@attach hint(help)}>
  <label for={id} class="muted" class:unseen={bare} class:explained={help}>{label}</label>
  <select {id} bind:value>
    {#each choices as [choice, text] (choice)}<option value={choice}>{text}</option>{/each}
  </select>
</div>

<style>
  label {
    flex: none;
  }

  select {
    max-width: var(--widest, 280px);
    field-sizing: content;
  }
</style>
