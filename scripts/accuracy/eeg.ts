import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { dot, norm } from "../../native-workers/linalg/vectors.ts";
import { SAMPLES_FOLDER } from "../make-samples.ts";
import { CHANNELS, PLANTED_PATTERN } from "../samples/motor-imagery.ts";
import { mean, meanByKey, type Line, type Rows } from "./lines.ts";
import { scoresOf, versus, type Product } from "./product.ts";

const MOTOR_TASKS = {
  "S001, left or right fist": /^S001R(04|08|12)\.edf$/,
  "S001, fists or feet": /^S001R(06|10|14)\.edf$/,
  "S002, left or right fist": /^S002R(04|08|12)\.edf$/,
  "S003, left or right fist": /^S003R(04|08|12)\.edf$/,
};

/** AUC by method, ours and the peers'. */
function compare(product: Product, dataset: string, options: string, peers: string[] = []): Record<string, number> {
  const study = product.study(dataset, options);
  return { ...scoresOf(study, "auc"), ...(peers.length > 0 && product.peers(dataset, study, peers, "auc")) };
}

function motorScores(product: Product, files: RegExp, classes: string, peers?: string[]): Record<string, number> {
  const dataset = product.import(product.find(files), `--classes ${classes} --band 8,30 --window 0.5,3.5 --group file`);
  return compare(product, dataset, "--features covariance --cv group --methods hl-smm,csp-lda,tangent-lr", peers);
}

function* motorImagery(product: Product): Iterable<Line> {
  const all = Object.values(MOTOR_TASKS).map((files) => motorScores(product, files, "T1,T2", ["tangent"]));
  yield* Object.keys(MOTOR_TASKS).map((task, at) => ({ what: `${task}, AUC`, ...versus(all[at]) }));
  const means = meanByKey(all);
  const atLeast = means["sklearn tangent"] ?? means["tangent-lr"];
  yield { what: "Motor imagery, mean of the four, AUC", ...versus(means), atLeast };
}

function* rest(product: Product): Iterable<Line> {
  const all = Object.values(MOTOR_TASKS).flatMap((files) =>
    ["T0,T1", "T0,T2"].map((classes) => motorScores(product, files, classes)),
  );
  yield { what: "Rest against one imagined movement, mean of eight, AUC", ...versus(meanByKey(all)) };
}

function* p300(product: Product): Iterable<Line> {
  const files = product.find(/^data_2017-02-04.*\.csv$/);
  const dataset = product.import(files, "--band 1,30 --window 0,0.8 --rate 64 --reject 100 --group file");
  const scores = compare(product, dataset, "--features raw --cv group --methods hl-smm,shrinkage-lda", ["erp-tangent"]);
  yield { what: "P300, AUC", ...versus(scores), atLeast: 0.77 };
}

function* ssvep(product: Product): Iterable<Line> {
  const dataset = product.import(product.find(/^data_2017-09-14.*\.csv$/), "--band 1,45 --window 0.5,3 --group file");
  const scores = compare(product, dataset, "--features spectrum --cv group --methods hl-smm,shrinkage-lda");
  yield { what: "SSVEP, AUC", ...versus(scores), atLeast: 0.98 };
}

function* keyPress(product: Product): Iterable<Line> {
  const dataset = product.import(product.find("sp1s_aa.mat"), "--x x_train --y y_train");
  const scores = compare(product, dataset, "--cv blocks --folds 5 --methods hl-smm,linear-svm");
  yield { what: "Key presses (sp1s_aa), AUC", ...versus(scores), atLeast: 0.89 };
}

function* plantedPattern(product: Product): Iterable<Line> {
  const dataset = product.import([join(SAMPLES_FOLDER, "simulated-motor-imagery.edf")], "--recipe rhythms");
  const table = readFileSync(product.export(product.train(dataset).id, "csv", "--figure patterns"), "utf8");
  const { data } = Papa.parse<Record<string, string>>(table, { header: true });
  const first = CHANNELS.map((name) => Number(data.find(({ Channel }) => Channel === name)?.["Pattern (a.u.)"]));
  const [found, planted] = [first, PLANTED_PATTERN].map((values) =>
    Float64Array.from(values, (value) => value - mean(values)),
  );
  const value = Math.abs(dot(found, planted)) / norm(found) / norm(planted);
  yield { what: "Simulated recording, first pattern's correlation with the source", value, atLeast: 0.9 };
}

export const eegRows: Rows = {
  "motor-imagery": motorImagery,
  rest,
  p300,
  ssvep,
  "key-press": keyPress,
  pattern: plantedPattern,
};
