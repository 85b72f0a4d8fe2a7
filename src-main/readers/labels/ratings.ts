/** Labels that are measurements: ratings, scores, ages. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { counted } from "../../base/words.ts";
import { tally, type Texts } from "../../data/labels.ts";
import type { Notes } from "../assemble.ts";

/** From this many different numbers, a threshold is offered; from the next, they may be no classes at all. */
const [FEWEST_RATINGS, MANY_CLASSES] = [5, 12];
/** So many numbered classes are rare enough to be asked about, however well they are filled. */
const DOZENS = 24;

/** The shortest number that splits them as their median does, with at least one above it. */
function middleOf(numbers: number[]): number {
  const sorted = numbers.toSorted((a, b) => a - b);
  const highest = sorted[sorted.length - 1];
  const below = sorted.slice(0, Math.ceil(sorted.length / 2)).findLast((value) => value < highest) ?? highest;
  const above = sorted.find((value) => value > below) ?? Infinity;
  const rounded = [1, 2, 3, 4, 5, 6].map((digits) => Number(((below + above) / 2).toPrecision(digits)));
  return Number.isInteger(below) ? below : (rounded.find((value) => value >= below && value < above) ?? below);
}

/** With the `threshold` option, "low" and "high". Without it, refuses labels that are plainly continuous. */
export function splitRatings(labels: Texts, notes: Notes, subject: string): Texts {
  const { threshold } = notes.options;
  const counts = tally(labels.filter((label) => label !== null));
  const word = [...counts.keys()].find((label) => !Number.isFinite(Number(label)));
  const clause = notes.reading.label;
  if (threshold !== undefined) {
    if (word !== undefined) {
      const message = `${subject}: --threshold splits numbers, and "${word}" is none. Name a column of numbers, or leave it out.`;
      throw new UserError(message, "bad-input", "threshold");
    }
    if (clause) clause.words = `whether ${clause.words} is above ${threshold}`;
    notes.guesses.push(`Labels above the threshold ${threshold} are the class "high", and the others "low".`);
    return labels.map((label) => (label === null ? null : Number(label) > threshold ? "high" : "low"));
  }
  if (word !== undefined || counts.size < FEWEST_RATINGS || notes.options.classes) return labels;

  const numbers = labels.flatMap((label) => (label === null ? [] : [Number(label)]));
  const middle = middleOf(numbers);
  const { label, y } = notes.options;
  const options = { label, y, threshold: middle };
  clause?.alternatives.unshift({ words: `whether that is above its median, ${middle}`, options });
  const rare = [...counts.values()].filter((count) => count <= 2).length;
  // Numbered classes leave no gaps, or are all of one size.
  const values = [...counts.keys()].map(Number).sort((a, b) => a - b);
  const isScattered =
    values[values.length - 1] - values[0] >= values.length &&
    (new Set(counts.values()).size > 1 || counts.size === numbers.length);
  const isContinuous = values.every(Number.isInteger)
    ? isScattered && 2 * rare > counts.size
    : rare > 0 || counts.size >= DOZENS;
  const found = `${subject}: the labels are ${counted(counts.size, "different number")}`;
  const cure = `--threshold ${middle} splits them at their median into "low" and "high".`;
  checkLimit("classes", counts.size, subject, `They are continuous. ${cure}`);
  if (isContinuous && counts.size >= MANY_CLASSES)
    throw new UserError(`${found}, so they are continuous, and no classes. ${cure}`, "ambiguous", "threshold");
  if (isContinuous || counts.size >= DOZENS)
    notes.warnings.push(`${found}, each taken as a class. If they are a rating or a measurement, ${cure}`);
  return labels;
}
