/** Segmentation masks, which lie beside their pictures and are no samples. */
import { sum } from "d3-array";
import { passOver } from "../../base/refusals.ts";
import { counted, listed } from "../../base/words.ts";
import { tally } from "../../data/labels.ts";
import { type InputFile, nameOf, stemOf } from "../../formats/bytes/files.ts";
import { openPicture } from "../../formats/images/decode.ts";
import type { Notes } from "../assemble.ts";
import { wordsOf } from "../parts.ts";

const MASK_WORD =
  /^(masks?|msk|segs?|segm|segmentations?|gt|groundtruth|ground|truth|labels?|annotations?|anno|rois?|trimaps?)$/;
const PICTURE_WORD = /^(images?|imgs?|raw|orig|original|input)$/;
const PROBED = 3;
/** A mask's few levels cover nearly all of it, even with smoothed edges. */
const [MOST_LEVELS, COVERED] = [8, 0.9];

function isNamedAsMask({ parts }: InputFile): boolean {
  const names = parts.length > 1 ? parts.slice(1) : parts;
  return names.some((name) => wordsOf(name).some((word) => MASK_WORD.test(word)));
}

/** What a picture and its masks have in common: "a (1)" of "a (1)_mask_2". */
function keysOf(file: InputFile): string[] {
  const words = wordsOf(stemOf(file));
  const bare = (list: string[]): string =>
    list.filter((word) => !MASK_WORD.test(word) && !PICTURE_WORD.test(word)).join();
  const cut = words.findIndex((word) => MASK_WORD.test(word));
  return cut > 0 ? [bare(words), bare(words.slice(0, cut))] : [bare(words)];
}

async function hasFewLevels(file: InputFile): Promise<boolean> {
  const { values, channels } = await openPicture(file.read(), nameOf(file)).decode();
  const step = channels * Math.ceil(values.length / channels / 20_000);
  const levels = Array.from({ length: Math.floor(values.length / step) }, (_, at) => values[at * step]);
  const counts = [...tally(levels).values()].sort((a, b) => b - a);
  return sum(counts.slice(0, MOST_LEVELS)) >= COVERED * levels.length;
}

/**
 * The pictures without their masks. A mask is named as one and has a picture of the same name. Since "mask" may be a
 * class too, one in a folder of its own must also look like a mask.
 */
export async function withoutMasks(images: InputFile[], notes: Notes): Promise<InputFile[]> {
  const named = new Set(images.filter(isNamedAsMask));
  if (named.size === 0) return images;
  const folderOf = ({ path }: InputFile): string => path.replace(/[^/\\]*$/, "");
  const plain = images.filter((file) => !named.has(file));
  const [anywhere, beside] = [() => "", folderOf].map(
    (place) => new Set(plain.map((file) => place(file) + keysOf(file)[0])),
  );
  const paired = [...named].filter((file) => keysOf(file).some((key) => anywhere.has(key)));
  if (paired.length === 0) return images;
  const areBeside = paired.every((file) => keysOf(file).some((key) => beside.has(folderOf(file) + key)));
  const probed = Array.from({ length: PROBED }, (_, at) => paired[Math.floor((at * paired.length) / PROBED)]);
  const looks = await Promise.all(probed.map((file) => hasFewLevels(file).catch(passOver)));
  const areCalledSo = areBeside && paired.every((file) => /mask|seg/i.test(nameOf(file)));
  if (!looks.every(Boolean) && !(areCalledSo && looks.some(Boolean))) return images;

  const masks = 2 * paired.length > named.size ? named : new Set(paired);
  const isKept = notes.options.masks === "keep";
  const words = isKept ? "a picture, without the masks" : "a picture or a mask";
  notes.reading.sample?.alternatives.push({ words, options: { masks: isKept ? "skip" : "keep" } });
  if (isKept) return images;
  notes.options.masks = "skip";
  const names = listed([...masks].map(nameOf), 3);
  notes.warnings.push(
    `Left out ${counted(masks.size, "segmentation mask")}: ${names}. --masks keep makes them samples.`,
  );
  return images.filter((file) => !masks.has(file));
}
