import type { Attachment } from "svelte/attachments";

/** The one explanation on show, and the element that it is about. */
export const hints = new (class {
  shown = $state.raw<{ text: string; anchor: Element } | null>(null);
})();

/** Shows `text` while the element is pointed at or holds the keyboard's focus. */
export function hint(text: string | undefined): Attachment {
  return (anchor) => {
    if (!text) return undefined;
    const show = (): void => void (hints.shown = { text, anchor });
    const hide = (): void => {
      // Focus also leaves when a block is torn down, and state may not change during that.
      queueMicrotask(() => hints.shown?.anchor === anchor && (hints.shown = null));
    };
    const stop = new AbortController();
    for (const event of ["pointerenter", "focusin"]) anchor.addEventListener(event, show, stop);
    for (const event of ["pointerleave", "focusout", "input"]) anchor.addEventListener(event, hide, stop);
    return () => {
      stop.abort();
      hide();
    };
  };
}
