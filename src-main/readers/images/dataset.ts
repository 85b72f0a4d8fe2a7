import { UserError } from "../../../native-workers/base/errors.ts";
import { listed, quoted } from "../../base/words.ts";
import { toClasses, toGrouping } from "../../data/labels.ts";
import type { LabelledData } from "../../data/types.ts";
import type { Notes } from "../assemble.ts";
import type { Loaded } from "./load.ts";
import type { Chosen, Plan } from "./plan.ts";

function columnsOf({ planes, pages }: Plan["target"]): string {
  if (pages) return "Column of each page";
  return planes > 1 ? "Column of red, green, blue" : "Column";
}

/** The planned dataset, less the images that could not be read. */
export function toDataset(plan: Plan, loaded: Loaded<Chosen>, notes: Notes): LabelledData {
  const { subject, images: planned, target } = plan;
  const { images, samples, white, bits } = loaded;
  if (notes.options.bits && !bits) notes.warnings.push("--bits has no effect, since no picture has 16 bits.");
  if (bits) notes.options.bits = bits;
  const texts = images.map(({ label }) => label);
  const named = toClasses(texts, subject);
  const testCount = images.filter(({ isTest }) => isTest).length;
  if (testCount === images.length)
    throw new UserError(`${subject}: no training image can be read. ${loaded.warnings[0]}`);
  const left = new Set(texts);
  const lost = [...new Set(planned.map(({ label }) => label))].filter((label) => !left.has(label));
  if (lost.length > 0) {
    const message = `No image of the class ${listed(lost.map(quoted))} can be read.`;
    if (named.classes.length < 2) throw new UserError(`${subject}: ${message} ${loaded.warnings[0]}`);
    notes.warnings.push(message);
  }
  notes.warnings.push(...named.warnings, ...loaded.warnings);
  // An image with no group is a group of its own.
  const [groups, subjects] = (["group", "person"] as const).map((key) =>
    images.some((image) => image[key]) ? toGrouping(images.map((image) => image[key] ?? image.name)) : null,
  );
  return {
    samples,
    classes: named.classes,
    labels: named.labels,
    groups,
    subjects,
    testCount,
    names: images.map(({ name }) => name),
    overlapping: false,
    preparation: {
      kind: "image",
      shape: samples.shape,
      options: notes.options,
      hints: target.planes > 1 ? { kind: "image", planes: target.planes } : { kind: "image" },
      rows: { label: "Row", unit: "pixels" },
      columns: { label: columnsOf(target), unit: "pixels" },
      white,
    },
    guesses: notes.guesses,
    warnings: notes.warnings,
  };
}
