/** The first pictures of Fashion-MNIST's three kinds of shoe, as PNG files in a zip with train and test folders. */
import { join } from "node:path";
import { encode } from "fast-png";
import { zipSync } from "fflate";
import { readIdx } from "../../src-main/formats/arrays/idx.ts";
import { listFiles } from "../../src-main/formats/bytes/files.ts";

/** Where Debian's dataset-fashion-mnist keeps it. */
const SOURCE = "/usr/share/datasets/fashion-mnist";

const SIDE = 28;
const CLASSES = new Map([
  [5, "sandal"],
  [7, "sneaker"],
  [9, "ankle boot"],
]);
const PARTS = [
  { folder: "train", prefix: "train", perClass: 200 },
  { folder: "test", prefix: "t10k", perClass: 100 },
];

function readBytes(name: string): Uint8Array {
  return new Uint8Array(readIdx(listFiles([join(SOURCE, name)])[0]).data);
}

/** Each picture is named by its position in the original part, from 0. */
export function fashionShoes(): Uint8Array {
  const pictures = PARTS.flatMap(({ folder, prefix, perClass }) => {
    const pixels = readBytes(`${prefix}-images-idx3-ubyte.gz`);
    const labels = readBytes(`${prefix}-labels-idx1-ubyte.gz`);
    return [...CLASSES].flatMap(([label, name]) => {
      const positions = [...labels.keys()].filter((position) => labels[position] === label).slice(0, perClass);
      return positions.map((position) => {
        const data = pixels.subarray(position * SIDE ** 2, (position + 1) * SIDE ** 2);
        return [`${folder}/${name}/${position}.png`, encode({ width: SIDE, height: SIDE, channels: 1, data })] as const;
      });
    });
  });
  // A zip holds local time, so a fixed local date gives the same bytes everywhere.
  return zipSync(Object.fromEntries(pictures), { level: 0, mtime: new Date(2000, 0, 1) });
}
