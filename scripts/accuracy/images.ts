import { FASHION } from "../../test/support/needs.ts";
import type { Line, Rows } from "./lines.ts";
import { scoresOf, versus, type Product } from "./product.ts";

const CIFAR = "cifar10_airplane_automobile.npz";

/** A row of HL-SMM beside the linear SVM, on the file's own test part. */
function onOwnTestPart(what: string, file: string, options: string, atLeast?: number): Rows[string] {
  return (product) => {
    const dataset = product.import(product.find(file));
    const [value, linear] = ["hl-smm", "linear-svm"].map(
      (method) => product.train(dataset, `--method ${method} ${options}`).test.accuracy,
    );
    return [{ what: `${what}, accuracy`, value, beside: { "linear-svm": linear }, atLeast }];
  };
}

function* orl(product: Product): Iterable<Line> {
  const dataset = product.import(product.find("orl-faces"), "--size 56x46");
  const study = product.study(dataset, "--cv kfold --folds 5 --methods hl-smm,linear-svm");
  yield { what: "ORL faces, 40 classes, accuracy", ...versus(scoresOf(study, "accuracy")), atLeast: 0.97 };
}

function* fashion(product: Product): Iterable<Line> {
  const dataset = product.import([FASHION]);
  for (const method of ["hl-smm", "linear-svm"]) {
    const { test, seconds, peakBytes } = product.train(dataset, `--method ${method}`);
    const beside = `${seconds.toFixed(0)} s of processor time, ${(peakBytes / 1e6).toFixed(0)} MB at the peak`;
    yield { what: `Fashion-MNIST, ten classes, accuracy of ${method}`, value: test.accuracy, beside };
  }
}

export const imageRows: Rows = {
  caltech: onOwnTestPart("CaltechFace", "CaltechFace_LBP.mat", "", 0.985),
  cifar: onOwnTestPart("CIFAR-10 pair, pixels scaled by sample", CIFAR, "--features raw --scale sample", 0.735),
  hog: onOwnTestPart("CIFAR-10 pair, HOG", CIFAR, "--features hog", 0.9),
  orl,
};

/** Run only when named. */
export const longRows: Rows = { fashion };
