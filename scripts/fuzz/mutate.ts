/** Seeded damage to bytes, to text and to JSON. */
import type { Random } from "../../native-workers/base/random.ts";

const EDGES = [0, 1, 2, 3, 7, 8, 16, 127, 128, 255, 256, 4096, 32767, 65535, 65536, 1e6, 1e8, 2 ** 31 - 1, 2 ** 31, -1];
const NUMBERS = ["0", "-1", "1", "0.5", "1e-9", "1e9", "99999999", "1e308", "1e999", "NaN", "-", ""];
const MARKS = [...`"',;\t\n\r =#%<>/\\.[](){}\0µ`, "\n\n", "../", "label", "test", "constructor", "__proto__"];
const JSON_VALUES = [null, true, 0, -1, 1, 0.5, 1e9, 1e308, "", "constructor", [], [0], [null], {}];

export function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[random.below(items.length)];
}

/** Half of the places lie near an end, where headers and directories are. */
function placeIn({ length }: Uint8Array, random: Random): number {
  const near = random.below(Math.min(length, pick([32, 256, 1024], random)));
  return pick([near, near, length - 1 - near, ...[0, 1, 2].map(() => random.below(length))], random);
}

function replaced(bytes: Buffer, from: number, to: number, piece: Uint8Array | string): Buffer {
  return Buffer.concat([bytes.subarray(0, from), Buffer.from(piece), bytes.subarray(to)]);
}

function overwritten(bytes: Buffer, at: number, piece: Uint8Array | string): Buffer {
  return replaced(bytes, at, at + piece.length, piece).subarray(0, bytes.length);
}

/** Replaces the first match from `at` on. */
function rewritten(bytes: Buffer, at: number, pattern: RegExp, rewrite: (found: string) => string): Buffer {
  const text = bytes.toString("latin1");
  return Buffer.from(text.slice(0, at) + text.slice(at).replace(pattern, rewrite), "latin1");
}

const MUTATIONS: ((bytes: Buffer, at: number, random: Random) => Buffer)[] = [
  (bytes, at, random) => overwritten(bytes, at, Uint8Array.of(bytes[at] ^ (1 << random.below(8)))),
  (bytes, at, random) => overwritten(bytes, at, Uint8Array.of(random.below(256))),
  (bytes, at, random) => overwritten(bytes, at, new Uint8Array(1 + random.below(16)).fill(pick([0, 32, 255], random))),
  (bytes, at, random) => {
    const word = Buffer.from(Uint32Array.of(pick(EDGES, random)).buffer).subarray(0, pick([2, 4], random));
    return overwritten(bytes, at - (at % word.length), random.below(2) ? word : word.reverse());
  },
  (bytes, at) => bytes.subarray(0, at),
  (bytes, at, random) => replaced(bytes, at, at + 1 + random.below(64), ""),
  (bytes, at, random) => replaced(bytes, at, at, bytes.subarray(random.below(bytes.length)).subarray(0, 64)),
  (bytes, at, random) => replaced(bytes, at, at + random.below(2), pick(MARKS, random)),
  (bytes, at, random) => rewritten(bytes, at, /[\d.]+/, () => pick(NUMBERS, random)),
  // A number in a field of fixed width, as in EDF.
  (bytes, at, random) => rewritten(bytes, at, /[\d.]+ */, ({ length }) => pick(NUMBERS, random).padEnd(length)),
  (bytes, at, random) => rewritten(bytes, at, /\n.*/, (line) => line.repeat(pick([0, 2], random))),
];

export function mutateBytes(original: Uint8Array | string, random: Random): Buffer {
  let bytes: Buffer = Buffer.from(original);
  for (let left = pick([1, 1, 1, 2, 3, 6], random); left > 0 && bytes.length > 0; left--) {
    bytes = pick(MUTATIONS, random)(bytes, placeIn(bytes, random), random);
  }
  return bytes;
}

/** Still JSON, with one value somewhere inside it removed or replaced. */
export function mutateJson(original: Uint8Array | string, random: Random): Buffer {
  const root: unknown = JSON.parse(Buffer.from(original).toString());
  const isParent = (value: unknown): value is Record<string, unknown> =>
    typeof value === "object" && value !== null && Object.keys(value).length > 0;
  for (let node = root; isParent(node);) {
    const key = pick(Object.keys(node), random);
    const child = node[key];
    if (isParent(child) && random.below(6) > 0) node = child;
    else {
      node[key] = pick([undefined, ...JSON_VALUES], random);
      break;
    }
  }
  return Buffer.from(JSON.stringify(root));
}
