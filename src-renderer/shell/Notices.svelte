<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import { notices, type Notice } from "../state/notices.svelte.ts";

  function dismiss(notice: Notice): void {
    notices.dismiss(notice);
    document.querySelector("main")?.focus({ preventScroll: true });
  }

  function undo(notice: Notice): void {
    if (notice.undo) notices.report(notice.undo());
    dismiss(notice);
  }

  /** What had the focus has just been deleted. The wait lets a new screen take the focus first. */
  function takeFocus(button: HTMLElement): void {
    requestAnimationFrame(() => button.focus());
  }
</script>

<section class="stack tight" aria-label="Notices" aria-live="polite">
  {#each notices.list as notice (notice)}
    <div class="floating row">
      <div class="grow stack tight">
        <p class:bad={notice.bad}>{notice.text}</p>
        {#each notice.details ?? [] as detail, at (at)}<p class="small muted">{detail}</p>{/each}
      </div>
      {#if notice.undo}<button onclick={() => undo(notice)} {@attach takeFocus}>Undo</button>{/if}
      <button class="icon" aria-label="Dismiss" onclick={() => dismiss(notice)}><X /></button>
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    inset: auto var(--space-5) var(--space-4) auto;
    z-index: 2;
    justify-content: end;
    width: 420px;
    max-height: calc(100vh - var(--space-6));
  }

  .floating {
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
    overflow-wrap: anywhere;
  }
</style>
