<script lang="ts">
  import type { Snippet } from "svelte";

  const { label, tall = false, children }: { label: string; tall?: boolean; children: Snippet } = $props();

  /** What scrolls must be reachable by keyboard; what does not would only be a needless stop. */
  function focusableWhenScrolling(box: HTMLElement): () => void {
    const observer = new ResizeObserver(() => {
      if (box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight) box.tabIndex = 0;
      else box.removeAttribute("tabindex");
    });
    [box, ...box.children].forEach((element) => observer.observe(element));
    return () => observer.disconnect();
  }
</script>

<div class:tall role="group" aria-label={label} {@attach focusableWhenScrolling}>{@render children()}</div>

<style>
  div {
    position: relative;
    overflow: auto;
  }

  .tall {
    max-height: 330px;
  }

  .tall :global(thead) {
    position: sticky;
    top: 0;
    background: var(--surface);
  }
</style>
