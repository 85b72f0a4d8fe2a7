/** Whether a model's probabilities come true, and whether it knows what it has not seen. */
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { type Line, mean, type Rows } from "./lines.ts";
import type { Product } from "./product.ts";

const SPLITS = 10;

function* calibration(product: Product): Iterable<Line> {
  const folder = product.scratch("calibration");
  mkdirSync(folder);
  const dataset = product.export(product.import(product.find("ionosphere.data")), "npz");
  const input = { dataset, folder, seed: Number(product.seed) };
  const { truth, error } = product.peer<{ truth: number[]; error: number }>("calibration.sigmoid", input);
  const stated = Array.from({ length: SPLITS }, (_, split) => {
    const { id } = product.train(product.import([join(folder, `train-${split}.npz`)]), "--holdout 0");
    return product.predict(id, [join(folder, `test-${split}.npz`)]).probabilities.map(([, second]) => second);
  });
  const value = product.peer<{ error: number }>("calibration.error", { stated: stated.flat(), truth }).error;
  yield {
    what: "ionosphere, calibration error over ten splits",
    value,
    beside: { "sklearn sigmoid": error },
    atMost: error,
  };
}

/** Needs `hlsmm backbone get`. */
function* novelty(product: Product): Iterable<Line> {
  const [source, out] = [product.find("cifar10_airplane_automobile.npz")[0], product.scratch("familiar.npz")];
  product.peer("deep.subset", { source, out, pool: 500, tested: 500 });
  const { id } = product.train(product.import([out]), "--features deep");
  const flagged = (paths: string[], options = ""): number =>
    mean(product.predict(id, paths, options).unfamiliar.map(Number));
  yield { what: "ORL faces that the deep CIFAR model flags", value: flagged(product.find("orl-faces")), atLeast: 0.9 };
  yield { what: "Its own test pictures that it flags", value: flagged([out], "--x X_test"), atMost: 0.03 };
}

export const trustRows: Rows = { calibration };
export const longTrustRows: Rows = { novelty };
