/** The window's size and place, from one start to the next. */
import { readFileSync, writeFileSync } from "node:fs";
import { type BrowserWindow, type Rectangle, screen } from "electron";
import { z } from "zod";

const FIRST_SIZE = { width: 1360, height: 880 };

const placement = z.object({
  bounds: z.object({ x: z.int32(), y: z.int32(), width: z.int32().positive(), height: z.int32().positive() }),
  maximized: z.boolean(),
});
type Placement = z.infer<typeof placement>;

function fitInto(area: Rectangle, wanted: Rectangle): Rectangle {
  const [width, height] = [Math.min(wanted.width, area.width), Math.min(wanted.height, area.height)];
  const x = Math.max(area.x, Math.min(wanted.x, area.x + area.width - width));
  const y = Math.max(area.y, Math.min(wanted.y, area.y + area.height - height));
  return { x, y, width, height };
}

/** Always wholly on a screen: the one that it was last on may be smaller now, or gone. */
export function loadPlacement(file: string): Placement {
  try {
    const { bounds, maximized } = placement.parse(JSON.parse(readFileSync(file, "utf8")));
    return { bounds: fitInto(screen.getDisplayMatching(bounds).workArea, bounds), maximized };
  } catch {
    const area = screen.getPrimaryDisplay().workArea;
    const x = area.x + Math.round((area.width - FIRST_SIZE.width) / 2);
    const y = area.y + Math.round((area.height - FIRST_SIZE.height) / 2);
    return { bounds: fitInto(area, { x, y, ...FIRST_SIZE }), maximized: false };
  }
}

export function savePlacement(file: string, window: BrowserWindow): void {
  const now: Placement = { bounds: window.getNormalBounds(), maximized: window.isMaximized() };
  try {
    writeFileSync(file, JSON.stringify(now));
  } catch {
    // A full disk must not keep the window from closing.
  }
}
