import { extent } from "d3-array";
import type { Shape } from "../../native-workers/base/samples.ts";
import { fitWithin, resize } from "../signal/resize.ts";
import type { Thumbnail } from "./types.ts";

/** At most `side` pixels long, from black at the lowest value to white at the highest. Missing values are black. */
export function thumbnailOf(values: ArrayLike<number>, shape: Shape, side: number): Thumbnail {
  const levels = Float64Array.from(values);
  const [lowest = 0, highest = 0] = extent(levels.filter(Number.isFinite));
  const span = highest - lowest;
  const stretched = levels.map((value) => {
    if (!Number.isFinite(value)) return 0;
    return span > 0 ? (255 * (value - lowest)) / span : 128;
  });
  const [height, width] = fitWithin(shape, side);
  const grey = Uint8ClampedArray.from(resize(stretched, shape, [height, width]));
  return { width, height, grey: Buffer.from(grey.buffer).toString("base64") };
}
