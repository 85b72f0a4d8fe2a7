<script lang="ts" generics="Value">
  interface Props {
    label: string;
    choices: [Value, string][];
    value: Value;
  }

  let { label, choices, value = $bindable() }: Props = $props();
</script>

<div role="group" aria-label={label}>
  {#each choices as [choice, text] (text)}
    <button type="button" aria-pressed={choice === value} onclick={() => (value = choice)}>{text}</button>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex: none;
    padding: 2px;
    border-radius: var(--radius);
    background: var(--side);
  }

  button {
    height: calc(var(--control) - 4px);
    padding: 0 var(--space-2);
    border-color: transparent;
    background-color: transparent;
    color: var(--muted);
    font-size: var(--text-s);
  }

  [aria-pressed="true"] {
    border-color: var(--line-strong);
    background-color: var(--surface);
    color: var(--text);
  }
</style>
