import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Arena, heapBytesInUse, withArena } from "../../native-workers/linalg/heap.ts";
import { expectClose, randomMatrix, reference } from "./support.ts";

test("arenas that open and close in any order hand out zeros and never overlap", () => {
  const moves = fc.array(fc.tuple(fc.nat(3), fc.option(fc.nat(3000))), { minLength: 30 });
  fc.assert(
    fc.property(moves, (list) => {
      const owners = [0, 1, 2, 3].map(() => ({ arena: new Arena(), arrays: [] as Int32Array[] }));
      for (const [which, length] of list) {
        const { arena, arrays } = owners[which];
        if (length === null) {
          arena.close();
          arrays.length = 0;
        } else {
          const array = arena.i32(length);
          expect(array.some((value) => value !== 0)).toBe(false);
          arrays.push(array.fill(which + 1));
        }
      }
      for (const [which, { arena, arrays }] of owners.entries()) {
        expect(arrays.every((array) => array.every((value) => value === which + 1))).toBe(true);
        arena.close();
      }
      expect(heapBytesInUse()).toBe(0);
    }),
  );
});

test("an array outlives the growth of the memory", () => {
  withArena((arena) => {
    const early = arena.copy(Float64Array.of(1, 2, 3));
    arena.unfilledF32(2 ** 24);
    expect([...early]).toEqual([1, 2, 3]);
    expect(arena.hold(early)).toBe(early);
  });
});

test("asking for more than there is names the cure, and leaves the heap usable", () => {
  expect(() => withArena((arena) => arena.unfilledF32(2 ** 31))).toThrow(/MB of working memory.*fewer threads/);
  expect(withArena((arena) => arena.f64(5).length)).toBe(5);
  expect(heapBytesInUse()).toBe(0);
});

test("an engine without fused multiply-add gets kernels that work as well", async () => {
  vi.resetModules();
  const validate = vi.spyOn(WebAssembly, "validate").mockReturnValue(false);
  const { multiplyTransposed } = await import("../../native-workers/linalg/matrix.ts");
  const [A, B] = [randomMatrix(7, 13, 0), randomMatrix(5, 13, 1)];
  expectClose(multiplyTransposed(A, B), reference(A).mmul(reference(B).transpose()), 1e-13);
  expect(validate).toHaveBeenCalled();
  validate.mockRestore();
});
