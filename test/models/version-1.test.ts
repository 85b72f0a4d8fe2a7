/** A file put together by hand from docs/model-file.md. Every later release must read it, so never edit it to pass. */
import { createHash } from "node:crypto";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { loadModel, predict } from "../../src-main/library/index.ts";

const doubles = (start: number, length: number) => ({ $array: "float64", start, length });
const content = {
  name: "by hand",
  classes: ["no", "yes"],
  preparation: {
    kind: "table",
    shape: [1, 2],
    options: { label: "label" },
    hints: { kind: "table" },
    rows: { label: "Row" },
    columns: { label: "Column" },
    table: { features: ["a", "b"], named: true, width: 3 },
  },
  classifier: {
    method: "hl-smm",
    parameters: { rank: 1 },
    featureMap: { id: "raw" },
    featureShape: [1, 2],
    transform: { whitener: null, fill: doubles(0, 2), scale: "entry", centre: doubles(2, 2), factor: doubles(4, 2) },
    pairs: [
      {
        negative: 0,
        positive: 1,
        decision: { kind: "linear", shape: [1, 2], W: doubles(6, 2), b: 0.5 },
        calibration: { slope: 2 },
      },
    ],
    priors: doubles(8, 2),
  },
  origin: { version: "0.1.0", created: "", dataset: "", dataHash: "", seed: 0, trainSamples: 2, testAccuracy: null },
};
const values = Float64Array.of(10, 20, 10, 20, 0.5, 0.25, 1, -2, 0.75, 0.25);

test("a version 1 file gives the scores that its formulas give", async () => {
  const header = "\x93NUMPY\x01\x00\x76\x00" + "{'descr': '<f8', 'fortran_order': False, 'shape': (10,), }".padEnd(117);
  const json = Buffer.from(JSON.stringify(content));
  const npy = Buffer.concat([Buffer.from(`${header}\n`, "latin1"), new Uint8Array(values.buffer)]);
  const sha256 = createHash("sha256").update(json).update(npy).digest("hex");
  const manifest = Buffer.from(JSON.stringify({ format: "hlsmm-model", version: 1, sha256 }));
  const model = await loadModel(zipSync({ "manifest.json": manifest, "content.json": json, "float64.npy": npy }));

  const { labels, scores, probabilities } = await predict(model, [
    [14, 20],
    [null, 24],
  ]);
  expect(scores).toEqual([(14 - 10) * 0.5 + 0.5, -2 * (24 - 20) * 0.25 + 0.5]);
  expect(labels).toEqual(["yes", "no"]);
  expect(probabilities[0][1]).toBeCloseTo(1 / (1 + 3 * Math.exp(-2 * 2.5)), 12);
});
