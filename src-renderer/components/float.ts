import { placeBeside, type Side } from "../logic/placement.ts";

/** Opens a popover beside its anchor. */
export function float(popover: HTMLElement, anchor: Element, prefer: Side): void {
  popover.showPopover();
  Object.assign(popover.style, { margin: "0", inset: "0 auto auto 0" });
  const view = { width: innerWidth, height: innerHeight };
  const { left, top } = placeBeside(anchor.getBoundingClientRect(), popover.getBoundingClientRect(), view, prefer);
  Object.assign(popover.style, { left: `${left}px`, top: `${top}px` });
}
