<script lang="ts">
  import Copy from "@lucide/svelte/icons/copy";
  import { notices } from "../state/notices.svelte.ts";

  const { command }: { command: string } = $props();
  /** Lines break after a space or a comma, and never at the hyphen of a flag. */
  const pieces = $derived(command.split(/(?<=[ ,])/));
  let code = $state<HTMLElement>();

  /** Where the system withholds the clipboard, the text is left selected for the user to copy. */
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(command);
      notices.show({ text: "Copied the command." });
    } catch {
      if (code) getSelection()?.selectAllChildren(code);
      notices.show({ text: "The command is selected: copy it with the keyboard." });
    }
  }
</script>

<div class="row">
  <code bind:this={code} class="grow">
    {#each pieces as piece, at (at)}<span>{piece}</span>{/each}
  </code>
  <button type="button" class="icon" aria-label="Copy the command" onclick={copy}><Copy /></button>
</div>

<style>
  div {
    align-items: start;
    gap: 0;
    border-radius: var(--radius);
    background: var(--side);
  }

  span {
    display: inline-block;
    white-space: pre-wrap;
  }

  code {
    padding: 6px 0 6px var(--space-2);
  }
</style>
