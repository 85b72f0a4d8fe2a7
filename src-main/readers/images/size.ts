import { type Shape, sizeOf } from "../../../native-workers/base/samples.ts";
import { unlessRefused } from "../../base/refusals.ts";
import { dimensions } from "../../base/words.ts";
import { openPicture } from "../../formats/images/decode.ts";
import type { Placed } from "../labels/places.ts";

/** Images up to this many pixels keep their size, unless the dataset would pass a gigabyte. Others shrink to about 64 × 64. */
const MODEST_PIXELS = 128 * 128;
const MODEST_VALUES = 250_000_000;
const SHRUNK_PIXELS = 64 * 64;
const PROBE = { files: 101, bytes: 100 << 20 };
const FEWEST_PROBED = 5;

/** A few of the images, evenly spaced: as many as `files`, and about as many as `bytes` allows. */
export function spread<Image extends Placed>(images: Image[], most: { files: number; bytes: number }): Image[] {
  const meanBytes = images.reduce((total, { file }) => total + file.size, 1) / images.length;
  const count = Math.min(images.length, most.files, Math.max(FEWEST_PROBED, Math.floor(most.bytes / meanBytes)));
  return Array.from({ length: count }, (_, at) => images[Math.floor((at * images.length) / count)]);
}

/** Throws the first image's fault where none opens. */
function shapesOf(images: Placed[]): Shape[] {
  const shapeOf = ({ file, name }: Placed): Shape => openPicture(file.read(), name).shape;
  const shapes = images.map((image) => unlessRefused(() => shapeOf(image))).filter((shape) => shape !== undefined);
  return shapes.length > 0 ? shapes : images.map(shapeOf);
}

/** Goes by the headers of a fixed spread of the training images, so that `inspect` is quick and `read` agrees with it. */
export function defaultSize(training: Placed[], planeCount: number, guesses: string[]): Shape {
  const shapes = shapesOf(spread(training, PROBE)).sort(
    (first, second) => sizeOf(first) - sizeOf(second) || first[0] - second[0],
  );
  const usual = shapes[Math.floor(shapes.length / 2)];
  const agree = shapes.every(([rows, columns]) => rows === usual[0] && columns === usual[1]);
  const seen = agree
    ? `The images are ${dimensions(usual)} pixels`
    : `The images differ in size, with a median of ${dimensions(usual)} pixels`;
  const room = MODEST_VALUES / planeCount;
  const isKept = sizeOf(usual) <= Math.min(MODEST_PIXELS, room);
  const scale = isKept ? 1 : Math.sqrt(Math.min(SHRUNK_PIXELS, room) / sizeOf(usual));
  const size: Shape = [Math.max(1, Math.round(usual[0] * scale)), Math.max(1, Math.round(usual[1] * scale))];
  const fate = isKept ? "that size is kept" : `are shrunk to ${dimensions(size)}`;
  guesses.push(`${seen}, and ${fate}. --size sets another.`);
  return size;
}
