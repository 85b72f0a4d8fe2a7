import { readFileSync, writeFileSync } from "node:fs";
import { Random } from "../../native-workers/base/random.ts";
import { meanByKey, type Line, type Rows } from "./lines.ts";
import { scoresOf, versus, type Product } from "./product.ts";

const TABLES = { wdbc: 0.96, ionosphere: 0.865, spambase: 0.92 };
const TEN_SPLITS = "--cv holdout --repeats 10";
const DAMAGE = [
  { noise: undefined, words: "clean", lead: -0.005 },
  { noise: "label-flip", words: "20% of training labels flipped", lead: 0.01 },
  { noise: "outlier", words: "20% outliers", lead: 0.02 },
];

function* tables(product: Product): Iterable<Line> {
  for (const [name, atLeast] of Object.entries(TABLES)) {
    const dataset = product.import(product.find(`${name}.data`));
    const study = product.study(dataset, `${TEN_SPLITS} --methods hl-smm,linear-svm,rbf-svm`);
    const scores = scoresOf(study, "accuracy");
    yield { what: `${name}, accuracy`, ...versus(scores), atLeast };
    for (const [peer, theirs] of Object.entries(product.peers(dataset, study, ["linear", "rbf"], "accuracy"))) {
      const method = `${peer.split(" ")[1]}-svm`;
      yield {
        what: `${name}, our ${method}`,
        value: scores[method],
        beside: { [peer]: theirs },
        atLeast: theirs - 0.01,
      };
    }
  }
}

/** By data set, the scores under each kind of damage. */
function damaged(product: Product, options: string): [string, Record<string, number>[]][] {
  return [...Object.keys(TABLES).map((name) => `${name}.data`), "CaltechFace_LBP.mat"].map((file) => {
    const dataset = product.import(product.find(file));
    const study = product.study(dataset, `${TEN_SPLITS} --noise label-flip:0,0.2 --noise outlier:0.2 ${options}`);
    return [file.replace(/[._].*/, ""), DAMAGE.map(({ noise }) => scoresOf(study, "accuracy", noise))];
  });
}

function* robustness(product: Product): Iterable<Line> {
  const sets = damaged(product, "--methods hl-smm,linear-svm");
  for (const [at, { words, lead }] of DAMAGE.entries()) {
    for (const [name, scores] of sets) yield { what: `${name}, ${words}`, ...versus(scores[at]) };
    const means = meanByKey(sets.map(([, scores]) => scores[at]));
    yield { what: `Mean of the four, ${words}`, ...versus(means), atLeast: means["linear-svm"] + lead };
  }
}

/** How much of the lead comes from the steps around the solver, and not from its loss. */
function* safeguards(product: Product): Iterable<Line> {
  const sets = damaged(product, "--methods linear-svm --screen on --average on");
  for (const [at, { words }] of DAMAGE.entries()) {
    const { "linear-svm": value } = meanByKey(sets.map(([, scores]) => scores[at]));
    yield { what: `Linear SVM with screening and averaging, mean of the four, ${words}`, value };
  }
}

/** Imports wdbc with other labels, which `relabel` makes from the true ones. */
function relabelled(product: Product, name: string, relabel: (labels: string[]) => string[]): string {
  const rows = readFileSync(product.find("wdbc.data")[0], "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const labels = relabel(rows.map((cells) => cells[1]));
  const path = product.scratch(`${name}.csv`);
  writeFileSync(path, rows.map((cells, at) => cells.with(1, labels[at]).join()).join("\n"));
  return product.import([path], "--label 2 --ignore 1");
}

function* shuffled(product: Product): Iterable<Line> {
  const dataset = relabelled(product, "shuffled", (labels) => new Random(Number(product.seed)).shuffle(labels));
  const study = product.study(dataset, "--cv kfold --folds 5 --methods all");
  // Three standard errors of a balanced accuracy on 212 and 357 samples.
  const chance = { atLeast: 0.435, atMost: 0.565 };
  for (const [method, value] of Object.entries(scoresOf(study, "balancedAccuracy"))) {
    yield { what: `wdbc with shuffled labels, balanced accuracy of ${method}`, value, ...chance };
  }
}

function* wrongLabels(product: Product): Iterable<Line> {
  const random = new Random(Number(product.seed), "wrong labels");
  const planted = new Set<number>();
  const dataset = relabelled(product, "mislabelled", (labels) => {
    while (planted.size < 0.05 * labels.length) planted.add(random.below(labels.length));
    return labels.map((label, at) => (planted.has(at) ? ({ B: "M", M: "B" }[label] ?? label) : label));
  });
  const { setAside } = product.train(dataset, "--holdout 0");
  const found = setAside.filter(({ index }) => planted.has(index)).length;
  const what = `wdbc with ${planted.size} wrong labels`;
  yield { what: `${what}, share of them listed`, value: found / planted.size, atLeast: 0.8 };
  yield { what: `${what}, share of the list that is wrong`, value: found / setAside.length, atLeast: 0.5 };
}

export const tableRows: Rows = { tables, robustness, safeguards, shuffled, "wrong-labels": wrongLabels };
