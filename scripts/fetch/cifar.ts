import { openPicture } from "../../src-main/formats/images/decode.ts";
import { names, npy, npz } from "./npz.ts";
import type { Repository } from "./repository.ts";

const CLASSES = ["airplane", "automobile"];
const SIDE = 32;

/** Red, green and blue of each pixel of each picture. */
export async function pixelsOf(jpegs: Uint8Array[]): Promise<Uint8Array> {
  const pictures = [];
  for (const jpeg of jpegs) {
    const { values, channels } = await openPicture(jpeg, "A CIFAR picture").decode();
    pictures.push(Uint8Array.from(values.filter((_, at) => at % channels < 3)));
  }
  return Buffer.concat(pictures);
}

/** The first 2,500 training and 500 test pictures of each class. */
export async function cifarPair(repository: Repository): Promise<Uint8Array> {
  const arrays: Record<string, Uint8Array> = { class_names: names(CLASSES) };
  for (const [part, count] of Object.entries({ train: 2500, test: 500 })) {
    const numbers = Array.from({ length: count }, (_, index) => String(index).padStart(4, "0"));
    const paths = CLASSES.flatMap((name) => numbers.map((number) => `${part}/${name}/${number}.jpg`));
    arrays[`X_${part}`] = npy("|u1", [2 * count, SIDE, SIDE, 3], await pixelsOf(repository.readPaths(paths)));
    arrays[`y_${part}`] = npy("|u1", [2 * count], new Uint8Array(2 * count).fill(1, count));
  }
  return npz(arrays);
}
