import fc from "fast-check";
import { expect, it } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { greyOf } from "../../src-main/signal/grey.ts";
import { resizeOpaque, resizeRows } from "../../src-main/signal/resize.ts";

const side = fc.integer({ min: 1, max: 23 });

it("gives an opaque picture the very values of the plain resize, and gives up on any other", () => {
  const filters = fc.constantFrom({}, { filter: "cubic", inBytes: true } as const);
  const channels = fc.constantFrom(null, 0, 1, 2);
  fc.assert(
    fc.property(
      fc.tuple(side, side),
      fc.tuple(side, side),
      channels,
      filters,
      fc.nat(),
      (from, to, channel, how, seed) => {
        const random = new Random(seed, "pixels");
        const rgba = new Uint8Array(4 * from[0] * from[1]).map((_, at) =>
          at % 4 < 3 ? 128 + 50 * random.normal() : 255,
        );
        const levelAt = (at: number) =>
          channel === null ? greyOf(rgba[at], rgba[at + 1], rgba[at + 2]) : rgba[at + channel];
        const rowAt = (row: number) => Array.from({ length: from[1] }, (_, x) => levelAt(4 * (row * from[1] + x)));
        fc.pre(from.join() !== to.join());
        expect(resizeOpaque(rgba, channel, from, to, how)).toEqual(resizeRows(rowAt, from, to, how));
        rgba[4 * (seed % (from[0] * from[1])) + 3] = 254;
        expect(resizeOpaque(rgba, channel, from, to, how)).toBeNull();
      },
    ),
  );
});
