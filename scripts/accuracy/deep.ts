/** Deep features with the default settings, beside a tuned logistic probe. They need `hlsmm backbone get`. */
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { backboneNamed, pathOf } from "../../src-main/backbones/installed.ts";
import { FASHION, TOOLS } from "../../test/support/needs.ts";
import { type Line, mean, meanByKey, type Rows } from "./lines.ts";
import { type Product, scoresOf, testSets, type Trained } from "./product.ts";

const DEEP = "--features deep";
const DRAWS = 10;

type Scores = Record<string, number>;

function probe(product: Product, dataset: string, tests?: number[][]): Scores {
  const input = { dataset, tests, weights: pathOf(backboneNamed()), folder: join(TOOLS, "pooled-features") };
  return product.peer<{ scores: Scores }>("deep.probe", input).scores;
}

/** Both sides on one subset, as `subset` in scripts/peers/deep.py takes it. */
function contest(product: Product, subset: object): { id: string; ours: Trained; theirs: Scores; flipped: number[] } {
  const out = product.scratch(`${randomUUID()}.npz`);
  const { flipped } = product.peer<{ flipped: number[] }>("deep.subset", { out, seed: +product.seed, ...subset });
  const id = product.import([out]);
  return { id, ours: product.train(id, DEEP), theirs: probe(product, out), flipped };
}

function cifar(product: Product, more: object = {}): ReturnType<typeof contest> {
  const [source] = product.find("cifar10_airplane_automobile.npz");
  return contest(product, { source, pool: 500, tested: 500, ...more });
}

function* cifarAndFlips(product: Product): Iterable<Line> {
  const clean = cifar(product);
  const [value, least] = [clean.ours.test.accuracy, Math.max(0.985, clean.theirs.probe - 0.003)];
  yield { what: "CIFAR-10 pair, deep, 1,000 pictures", value, beside: clean.theirs, atLeast: least };
  const { ours, theirs, flipped } = cifar(product, { flipped: 0.2 });
  const atLeast = Math.min(theirs.probe + 0.01, value - 0.005);
  yield { what: "The same, 20% of labels flipped", value: ours.test.accuracy, beside: theirs, atLeast };
  const found = ours.setAside.filter(({ index }) => flipped.includes(index)).length;
  const beside = `${ours.setAside.length - found} others listed`;
  yield { what: "Flipped labels that are listed", value: found / flipped.length, beside, atLeast: 0.9 };
}

function* fewPictures(product: Product): Iterable<Line> {
  const draws = Array.from({ length: DRAWS }, (_, draw) => cifar(product, { drawn: 10, seed: +product.seed + draw }));
  const [value, beside] = [
    mean(draws.map(({ ours }) => ours.test.accuracy)),
    meanByKey(draws.map(({ theirs }) => theirs)),
  ];
  yield { what: `CIFAR-10 pair, deep, 10 pictures a class, ${DRAWS} draws`, value, beside, atLeast: beside.probe };
}

function* orl(product: Product): Iterable<Line> {
  const dataset = product.import(product.find("orl-faces"));
  const study = product.study(dataset, `${DEEP} --cv kfold --folds 5 --methods hl-smm`);
  const beside = probe(product, product.export(dataset, "npz"), testSets(study));
  yield { what: "ORL faces, deep", value: scoresOf(study, "accuracy")["hl-smm"], beside, atLeast: 0.99 };
}

function* fashion(product: Product): Iterable<Line> {
  const { id, ours, theirs } = contest(product, { source: FASHION, pool: 200, tested: 200 });
  const pixels = product.train(id).test.accuracy;
  const atLeast = Math.max(theirs.probe - 0.005, pixels + 0.04);
  const beside = { ...theirs, "our pixels": pixels };
  yield { what: "Fashion-MNIST, deep, 200 pictures a class", value: ours.test.accuracy, beside, atLeast };
}

export const deepRows: Rows = {
  "deep-cifar": cifarAndFlips,
  "deep-few": fewPictures,
  "deep-orl": orl,
  "deep-fashion": fashion,
};
