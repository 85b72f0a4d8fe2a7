/** The Wisconsin diagnostic breast-cancer table, from scikit-learn's copy, with a header and the classes by name. */
import { readFileSync } from "node:fs";

/** Where Debian's python3-sklearn keeps it. */
const SOURCE = "/usr/lib/python3/dist-packages/sklearn/datasets/data/breast_cancer.csv";

const STATISTICS = ["mean", "error", "worst"];
const MEASURES = [
  ...["radius", "texture", "perimeter", "area", "smoothness"],
  ...["compactness", "concavity", "concave points", "symmetry", "fractal dimension"],
];

export function breastCancerTable(): string {
  // The first line gives the numbers of rows and columns, then the classes. Each other ends in a class's position.
  const [[, , ...classes], ...records] = readFileSync(SOURCE, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const names = STATISTICS.flatMap((statistic) => MEASURES.map((measure) => `${statistic} ${measure}`));
  const rows = records.map((cells) => [classes[Number(cells.at(-1))], ...cells.slice(0, -1)]);
  return [["diagnosis", ...names], ...rows].map((cells) => `${cells.join(",")}\n`).join("");
}
