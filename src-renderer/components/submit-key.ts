import type { Attachment } from "svelte/attachments";

/** Ctrl+Enter, or ⌘+Enter, presses the button from anywhere on its screen. */
export const submitKey: Attachment<HTMLElement> = (button) => {
  const stop = new AbortController();
  const press = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || document.querySelector("dialog")) return;
    event.preventDefault();
    button.click();
  };
  button.setAttribute("aria-keyshortcuts", "Control+Enter Meta+Enter");
  button.title = navigator.userAgent.includes("Mac") ? "⌘ Enter" : "Ctrl+Enter";
  addEventListener("keydown", press, stop);
  return () => stop.abort();
};
