interface Size {
  width: number;
  height: number;
}

type Box = Size & { left: number; top: number };

const GAP = 6;

/** Where a floating box goes: on the preferred side of its anchor if it fits there, and always inside the window. */
export function placeBeside(
  anchor: Box,
  box: Size,
  view: Size,
  prefer: "above" | "below",
): { left: number; top: number } {
  const above = anchor.top - GAP - box.height;
  const below = anchor.top + anchor.height + GAP;
  const useAbove = prefer === "above" ? above >= GAP : below + box.height > view.height - GAP && above >= GAP;
  const within = (start: number, length: number, room: number): number =>
    Math.max(GAP, Math.min(start, room - GAP - length));
  // Menus hang from their button's right edge, and explanations start where their term does.
  const left = prefer === "below" ? anchor.left + anchor.width - box.width : anchor.left;
  return { left: within(left, box.width, view.width), top: within(useAbove ? above : below, box.height, view.height) };
}
