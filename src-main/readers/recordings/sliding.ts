/** Windows along a recording that has no events to cut around. */
import { basename, dirname } from "node:path";
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Outline, RecordedEvent, RecordingFile } from "../../formats/recordings/types.ts";
import { recipeOf } from "./recipes.ts";

/** The value of the `label` option that makes each recording's folder its class. */
export const BY_FOLDER = "folder";
/** Long enough for a spectrum in steps of 0.5 Hz. */
const DEFAULT_WINDOW: [number, number] = [0, 2];

export function folderNameOf({ file }: RecordingFile): string {
  return basename(dirname(file.path));
}

/**
 * Made-up events whose windows start `step` seconds apart, or else follow each other, and stay, with their baselines,
 * within a stretch.
 */
export function slidingEvents(outline: Outline, options: ReadOptions, name: string): RecordedEvent[] {
  const [from, to] = options.window ?? recipeOf(options)?.options.window ?? DEFAULT_WINDOW;
  const step = options.step ?? to - from;
  const ends = [from, to, ...(options.baseline ?? [])];
  const [lead, length] = [Math.min(...ends), Math.max(...ends) - Math.min(...ends)];
  const rate = Math.max(...outline.channels.map((channel) => channel.rate));
  if (step * rate < 1 - 1e-9) {
    const option = options.step ? "step" : "window";
    throw new UserError(
      `${outline.name}: a ${option} of ${step} s is shorter than a sample. Choose a longer one.`,
      "bad-input",
      option,
    );
  }
  const counts = outline.stretches.map((stretch) =>
    Math.max(0, Math.floor((stretch.length - length + 0.25 / rate) / step) + 1),
  );
  checkLimit(
    "events",
    counts.reduce((sum, count) => sum + count, 0),
    outline.name,
    "Choose a longer step.",
  );
  return outline.stretches.flatMap(({ start }, stretch) =>
    Array.from({ length: counts[stretch] }, (_, at) => ({
      name,
      time: start + Math.round(at * step * rate) / rate - lead,
      duration: to,
      sliding: true,
    })),
  );
}
