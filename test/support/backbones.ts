/** A backbone that needs no download, and simulated pictures for it. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../native-workers/base/random.ts";
import { batchOf, encodeModel, FLOAT, Graph } from "../../src-main/formats/onnx-graph.ts";
import { makePng, type Pixels } from "./make-images.ts";

export const TINY_CHANNELS = 8;

/** Random filters of 4 × 4 pixels, rectified and averaged to 8 × 8 positions; given as maps, as tokens or as a vector. */
export function tinyBackbone(
  path: string,
  output: "maps" | "tokens" | "vector" = "maps",
  opset = 13,
  channels = TINY_CHANNELS,
) {
  const [graph, random] = [new Graph(opset), new Random(0, "backbone")];
  const filters = Float32Array.from({ length: channels * 3 * 16 }, () => random.normal() / 7);
  const filtered = graph.node("Conv", ["X", graph.floats(filters, [channels, 3, 4, 4])], { strides: [4, 4] });
  const maps = graph.node("AveragePool", [graph.node("Abs", [filtered])], { kernel_shape: [2, 2], strides: [2, 2] });
  const vector = graph.node("GlobalAveragePool", [maps]);
  const flat = (value: string) => graph.reshape(value, [0, 0, -1]);
  const tokens = () => graph.node("Concat", [flat(vector), flat(maps)], { axis: 2 });
  const last = {
    maps: () => maps,
    vector: () => graph.node("Flatten", [vector]),
    tokens: () => graph.node("Transpose", [tokens()], { perm: [0, 2, 1] }),
  };
  const outputs = [{ name: last[output](), type: { tensorType: { elemType: FLOAT } } }];
  writeFileSync(
    path,
    encodeModel(graph, { graph: { name: "tiny", input: [batchOf("X", FLOAT, [3, 64, 64], "")], output: outputs } }),
  );
  return path;
}

/** Two colours whose grey levels differ by under 0.1. */
const COLOURS = { red: [200, 90, 94], green: [60, 160, 100] };

/** A noisy grey picture of 64 × 48 whose top left quarter has one of the colours. */
export function patchPicture(colour: keyof typeof COLOURS, seed: number): Pixels {
  const [width, height, random] = [64, 48, new Random(seed, colour)];
  const values = Array.from({ length: width * height }, (_, at) => {
    const noise = Math.round(8 * random.normal());
    const inside = at % width < width / 2 && at / width < height / 2;
    return (inside ? COLOURS[colour] : [123, 123, 123]).map((level) => level + noise);
  }).flat();
  return { width, height, channels: 3, bits: 8, values };
}

/** Class folders that only colour tells apart. */
export function writePatchPictures(folder: string, count: number, first = 0) {
  for (const colour of ["green", "red"] as const) {
    mkdirSync(join(folder, colour), { recursive: true });
    for (let at = first; at < first + count; at++)
      writeFileSync(join(folder, colour, `${at}.png`), makePng(patchPicture(colour, at)));
  }
  return folder;
}
