import { asRefusal } from "../base/refusals.ts";
import { type Notes, startNotes } from "./assemble.ts";
import { chooseClass } from "./labels/choose-class.ts";
import { distinctCount } from "./labels/fields.ts";
import { fieldsOf } from "./labels/index.ts";
import type { Field, Listing } from "./labels/types.ts";

/** Fewer files than this, classed by their names, are more likely lists of samples. */
const FEWEST_NAMED = 8;

/**
 * Whether files that each hold one unlabelled matrix are one sample each: something gives them classes, and a class
 * has several. `shapes` are those of some of them, and `own` are facts from within them.
 */
export function areSampleFiles(listing: Listing, shapes: number[][], { options }: Notes, own: Field[] = []): boolean {
  const count = listing.items.length;
  let field: Field | undefined;
  try {
    field = chooseClass([...own, ...fieldsOf(listing)], false, startNotes(options), "");
  } catch (error) {
    // Several could give the classes, and the user will be asked.
    return asRefusal(error).reason === "ambiguous";
  }
  const isPlain = shapes.every(([rows, columns = 1]) => rows === columns || Math.min(rows, columns) === 1);
  // With no classes in sight, only the shape tells. Files of many people's rows are refused as well either way.
  if (!field) return isPlain && count >= FEWEST_NAMED;
  const isRating = field.keys[0] !== "file" && field.values.some((value) => /^-?\d*\.\d+$/.test(value ?? ""));
  if (isRating || options.threshold !== undefined) return true;
  return distinctCount(field.values) < count && (isPlain || count >= FEWEST_NAMED || !field.keys[0].startsWith("name"));
}
