<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import type { Snippet } from "svelte";

  interface Props {
    title: string;
    size?: "wide" | "full";
    onclose(): void;
    /** With this the dialog is a form, which Enter submits. */
    onsubmit?(): void;
    footer?: Snippet;
    children: Snippet;
  }

  const { title, size, onclose, onsubmit, footer, children }: Props = $props();
  const id = $props.id();

  function open(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    dialog.querySelector<HTMLElement>("[data-first]")?.focus();
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus({ preventScroll: true }));
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit?.();
  }
</script>

<!-- Open for as long as it is mounted. Focus starts on the element marked data-first. -->
<dialog class="floating {size}" aria-labelledby={id} {onclose} {@attach open}>
  <form class="stack close" onsubmit={submit}>
    <div class="row">
      <h2 {id} class="grow clip" {title}>{title}</h2>
      <button type="button" class="icon" aria-label="Close" onclick={onclose}><X /></button>
    </div>
    {@render children()}
    {#if footer}<div class="row footer">{@render footer()}</div>{/if}
  </form>
</dialog>

<style>
  dialog {
    width: 460px;
    max-height: calc(100vh - var(--space-6));
    padding: var(--space-3) var(--space-4) var(--space-4);
    font-weight: normal;
    text-align: left;
    white-space: normal;
  }

  .wide {
    width: min(820px, 90vw);
  }

  .full {
    width: calc(100vw - 2 * var(--space-5));
    max-width: none;
  }

  dialog::backdrop {
    background: var(--veil);
  }

  .footer {
    justify-content: end;
  }
</style>
