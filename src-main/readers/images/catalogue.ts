import { UserError } from "../../../native-workers/base/errors.ts";
import { unlessRefused } from "../../base/refusals.ts";
import { listed } from "../../base/words.ts";
import { type InputFile, nameOf } from "../../formats/bytes/files.ts";
import { isImageFile, openPicture } from "../../formats/images/decode.ts";
import type { Notes } from "../assemble.ts";
import { labelItems, listItems } from "../labels/index.ts";
import type { Placed } from "../labels/places.ts";
import { type Field, type Listing, RANK } from "../labels/types.ts";
import { withoutMasks } from "./masks.ts";

/** All that is known of an image without opening it. */
export interface Entry extends Placed {
  label: string | null;
  group?: string | null;
  person?: string | null;
}

/** Every image among the files, in their order, and the sheets that name them. */
export async function listImages(files: InputFile[], notes: Notes): Promise<Listing> {
  const [images, others]: InputFile[][] = [[], []];
  for (const file of files) (isImageFile(file) ? images : others).push(file);
  if (images.length === 0)
    throw new UserError(`${listed(files.map(nameOf), 3)}: no images found. Name a folder of images.`);
  notes.reading.sample = { words: "a picture", alternatives: [] };
  const listing = await listItems(await withoutMasks(images, notes), others, notes);
  const skipped = others.filter((file) => !listing.sheets.some((sheet) => sheet.file === file)).map(nameOf);
  if (skipped.length > 0) notes.warnings.push(`Skipped, as neither images nor lists of them: ${listed(skipped, 5)}.`);
  return listing;
}

/** The patients that DICOM files name. Only where the first names one are the others opened. */
function patientFields(images: Placed[]): Field[] {
  const patientOf = ({ file, name }: Placed): string | null =>
    unlessRefused(() => openPicture(file.read(), name))?.patient || null;
  if (patientOf(images[0]) === null) return [];
  const [keys, words] = [["patient", "subject"], "the patient that its file names"];
  return [{ keys, words, values: images.map(patientOf), asGroup: RANK.stated, isPerson: true }];
}

export function labelImages(listing: Listing, notes: Notes): Entry[] {
  const fields = patientFields(listing.items);
  const { labels, groups, people } = labelItems(listing, notes, { hasMany: false, fields });
  return listing.items.map((item, at) => ({
    ...item,
    label: labels?.[at] ?? null,
    group: groups?.[at],
    person: people?.[at],
  }));
}
