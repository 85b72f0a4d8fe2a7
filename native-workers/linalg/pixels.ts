import type { Shape } from "../base/samples.ts";
import { kernels, withArena } from "./heap.ts";

/** In thousandths, by ITU-R BT.601. */
const LUMA = [299, 587, 114];
/** Stays in the first cache. */
const STRIP_BYTES = 1 << 14;

/** A filter across a row: each output is the sum of the next `counts` weights times the inputs from its `firsts` on. */
export interface RowFilter {
  firsts: Int32Array;
  counts: Int32Array;
  weights: Float64Array;
}

/**
 * Filters the rows of a picture of red, green, blue and alpha bytes: one channel, or grey where that is null.
 * `out` is rows × outputs. False, with `out` unfinished, where a pixel is not opaque.
 */
export function filterOpaqueRows(
  rgba: Uint8Array,
  [rows, width]: Shape,
  channel: number | null,
  filter: RowFilter,
  out: Float64Array,
): boolean {
  const [red, green, blue] = LUMA.map((share, colour) => (channel === null ? share : Number(colour === channel)));
  return withArena((arena) => {
    const [firsts, counts, weights] = [filter.firsts, filter.counts, filter.weights].map(
      (each) => arena.copy(each).byteOffset,
    );
    const columns = filter.firsts.length;
    const [words, lines, filtered] = [
      arena.i32(4 * width),
      arena.unfilledF64(4 * width),
      arena.unfilledF64(4 * columns),
    ];
    const strip = new Uint8Array(words.buffer, words.byteOffset, words.byteLength).fill(255);
    for (let row = 0; row < rows; row += 4) {
      strip.set(rgba.subarray(4 * row * width, 4 * (row + 4) * width));
      if (!kernels().pixelLevels(strip.byteOffset, width, red, green, blue, lines.byteOffset)) return false;
      kernels().filterLines(lines.byteOffset, firsts, counts, weights, columns, filtered.byteOffset);
      out.set(rows - row < 4 ? filtered.subarray(0, (rows - row) * columns) : filtered, row * columns);
    }
    return true;
  });
}

/** Turns pixels of luma, two chromas and a spare byte into opaque red, green and blue, in place. */
export function lumaChromaToRgb(pixels: Uint8Array): void {
  withArena((arena) => {
    const { buffer, byteOffset } = arena.unfilledF32(STRIP_BYTES / 4);
    const strip = new Uint8Array(buffer, byteOffset, STRIP_BYTES);
    for (let start = 0; start < pixels.length; start += STRIP_BYTES) {
      const part = pixels.subarray(start, start + STRIP_BYTES);
      strip.set(part);
      kernels().lumaChromaToRgb(byteOffset, part.length);
      part.set(strip.subarray(0, part.length));
    }
  });
}
