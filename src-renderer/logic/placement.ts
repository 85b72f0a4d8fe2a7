interface Size {
  width: number;
  height: number;
}

type Box = Size & { left: number; top: number };

export type Side = "above" | "below" | "level";

const GAP = 6;

/** Where a floating box goes: on the preferred side of its anchor if it fits there, and always inside the window. */
export function placeBeside(anchor: Box, box: Size, view: Size, prefer: Side): { left: number; top: number } {
  const above = anchor.top - GAP - box.height;
  const below = anchor.top + anchor.height + GAP;
  const useAbove = prefer !== "below" ? above >= GAP : below + box.height > view.height - GAP && above >= GAP;
  const within = (start: number, length: number, room: number): number =>
    Math.max(GAP, Math.min(start, room - GAP - length));
  const starts = [anchor.left + anchor.width + 2 * GAP, anchor.left - 2 * GAP - box.width];
  const level = starts.find((start) => within(start, box.width, view.width) === start);
  if (prefer === "level" && level !== undefined)
    return { left: level, top: within(anchor.top, box.height, view.height) };
  // Menus hang from their button's right edge, and explanations start where their term does.
  const left = prefer === "below" ? anchor.left + anchor.width - box.width : anchor.left;
  return { left: within(left, box.width, view.width), top: within(useAbove ? above : below, box.height, view.height) };
}
