import { UserError } from "../../../native-workers/base/errors.ts";
import { dimensions, namesIn } from "../../base/words.ts";
import type { Preparation } from "../../data/types.ts";
import { type InputFile, stemOf } from "../../formats/bytes/files.ts";
import { isImageFile } from "../../formats/images/decode.ts";
import type { Target } from "../../formats/images/render.ts";
import { startNotes } from "../assemble.ts";
import { truthOf } from "../labels/index.ts";
import type { Source } from "../types.ts";
import { labelImages, listImages } from "./catalogue.ts";
import { toDataset } from "./dataset.ts";
import { inspectImages } from "./inspect.ts";
import { loadImages } from "./load.ts";
import { ofClasses, planDataset } from "./plan.ts";

/** Smaller matrices than this, from a table or an array, are not taken for pictures. */
const SMALLEST_SIDE = 8;

/** Images must be as many as the other files, leaving aside notes that share an image's name. */
function claims(files: InputFile[]): boolean {
  const images = new Set(files.filter(isImageFile));
  const stems = new Set(Array.from(images, stemOf));
  const others = files.filter((file) => !images.has(file));
  const unrelated = others.filter((file) => !stems.has(stemOf(file)) || /\.(mat|np[yz]|csv)$/i.test(file.path));
  return images.size >= Math.max(1, unrelated.length);
}

/** The size and planes that a model takes. A model of an array or a table qualifies if its samples may be pictures. */
function targetOf({ kind, shape, hints, table, options }: Preparation, name: string): Target {
  const planes = hints.planes ?? 1;
  const target: Target = { size: [shape[0], shape[1] / planes], planes };
  if (kind === "image") return (options.pages ?? 1) > 1 ? { ...target, pages: true } : target;
  const isPadded = table !== undefined && table.features.length !== shape[0] * shape[1];
  const areTrials = kind === "recording" || Boolean(hints.rate);
  if (!areTrials && !isPadded && !options.transpose && Math.min(...target.size) >= SMALLEST_SIDE) return target;
  const trained = `the model was trained on ${kind}s that make ${dimensions(shape)} matrices, not on pictures`;
  throw new UserError(`${name} is an image, but ${trained}. Give it files like those.`);
}

export const imageSource: Source = {
  kind: "image",
  claims,
  inspect: inspectImages,

  async read(files, options, progress) {
    const notes = startNotes(options);
    const plan = planDataset(labelImages(await listImages(files, notes), notes), notes);
    return toDataset(plan, await loadImages(plan.images, plan.target, progress, options), notes);
  },

  async readNew(files, preparation, options, progress) {
    const notes = startNotes(options);
    const listing = await listImages(files, notes);
    const target = targetOf(preparation, listing.items[0].name);
    const labels = truthOf(listing, preparation.kind === "image" ? preparation.options : {}, notes);
    const entries = listing.items.map((item, at) => ({ ...item, label: labels?.[at] ?? null }));
    const { warnings } = notes;
    const white = preparation.white === undefined ? 255 : preparation.white;
    const levelling = { model: { white, bits: preparation.options.bits }, bits: options.bits };
    const wanted = ofClasses(entries, options.classes, files[0].parts[0]);
    const loaded = await loadImages(wanted, target, progress, levelling);
    if (preparation.kind !== "image") {
      const made = `Pictures were brought to ${dimensions(target.size)} pixels, from 0 for black to ${white} for white`;
      warnings.push(`The model was trained on ${preparation.kind}s. ${made}; check that its samples were like that.`);
    }
    const truth = loaded.images.map((entry) => entry.label);
    return {
      samples: loaded.samples,
      names: namesIn(loaded.images),
      truth: truth.some((text) => text !== null) ? truth : null,
      warnings: [...warnings, ...loaded.warnings],
    };
  },
};
