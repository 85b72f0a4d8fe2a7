// Growth of time and memory with the data, on Fashion-MNIST.
import { join } from "node:path";
import { FASHION } from "../support/needs.ts";
import { loadWithPython } from "../support/problems.ts";
import { type Bench, least } from "./bench.ts";
import { FILES, flags, train } from "./command-rows.ts";
import { duration, type Line, megabytes, type Rows, scores } from "./lines.ts";
import { REPEATS, SETTING, timeFit } from "./solver-rows.ts";

/** T-shirts against shirts, the hardest pair: 12,000 training images. */
const PAIR = [[0], [6]];
/** All 60,000 in one problem, which is the most that a thread is ever asked to hold. */
const HALVES = [
  [0, 1, 2, 3, 4],
  [5, 6, 7, 8, 9],
];
const TEN = HALVES.flat().map((label) => [label]);
const CIFAR_BYTES = 4 * 6000 * 32 * 32;

function fashion(bench: Bench, classes: number[][], count?: number) {
  const path = join(bench.folder, `fashion-${classes.map((each) => each.join("")).join("-")}-${count ?? "all"}.npz`);
  const { bytes } = bench.once(`write ${path}`, () =>
    bench.peer("fashion.write", { source: FASHION, path, classes, count }),
  );
  return { path, bytes: bytes as number };
}

function growth(work: string, [small, large]: { seconds: number }[], quality: string): Line {
  const ratio = large.seconds / small.seconds;
  return {
    work: `${work} on 12,000 samples`,
    against: "1,200 samples",
    ours: duration(large.seconds),
    theirs: duration(small.seconds),
    ratio: `${ratio.toPrecision(3)}× the time`,
    quality,
    miss: ratio <= 13 ? null : "over 13× the time",
  };
}

function memory(work: string, used: number, against: string, limit: number, quality = ""): Line {
  const sizes = { ours: megabytes(used), theirs: megabytes(limit), ratio: `${(used / limit).toFixed(2)} of it` };
  return { work, against, ...sizes, quality, miss: used < limit ? null : `over ${against}` };
}

function peak(work: string, { peakBytes }: { peakBytes: number }, sampleBytes: number) {
  return memory(`Peak memory: ${work}`, peakBytes, "3 × the samples + 300 MB", 3 * sampleBytes + 300e6);
}

export const scaleRows: Rows = {
  tenfold: (bench) => {
    const paths = [1200, 12_000].map((count) => fashion(bench, PAIR, count).path);
    const fits = paths.map((path) => {
      const data = loadWithPython(
        "file = np.load(sys.argv[1])\nX, y = problems.standardised(file['X_train']), 2 * file['y_train'] - 1",
        path,
      );
      return timeFit(bench, REPEATS.newton, "hl-smm", data, { ...SETTING, rank: 4 });
    });
    const runs = paths.map((path) => {
      const { seconds, result } = least(2, () => train(bench, path, { features: "raw" }));
      return { seconds, value: result.test.accuracy };
    });
    return [
      growth("One Newton fit", fits, `objective ${fits[1].value.toPrecision(5)} / ${fits[0].value.toPrecision(5)}`),
      growth("Tuned HL-SMM", runs, scores("accuracy", runs[1], runs[0]).text),
    ];
  },

  memory: (bench) => {
    const { path, bytes } = fashion(bench, HALVES);
    const fromFile = (file: string, options: object, name: string) =>
      bench.hlsmm(["train", file, ...flags({ features: "raw", threads: 2, ...options })], join(bench.folder, name));
    const [one, four] = [1, 4].map((threads) => {
      const options = {
        methods: "hl-smm",
        features: "raw",
        cv: "kfold",
        folds: 4,
        rank: 2,
        beta: 1e-3,
        sigma: 1e-4,
        threads,
      };
      return bench.hlsmm(["study", bench.dataset(path), ...flags(options)]);
    });
    return [
      peak("import and tune, cifar, two threads", fromFile(FILES.cifar, {}, "small"), CIFAR_BYTES),
      peak("the same with an RBF SVM", fromFile(FILES.cifar, { method: "rbf-svm" }, "kernel"), CIFAR_BYTES),
      peak("import and tune, 70,000 images in two classes, two threads", fromFile(path, {}, "large"), bytes),
      peak("a study of those on four threads", four, bytes),
      memory(
        "Memory for each further thread of that study",
        (four.peakBytes - one.peakBytes) / 3,
        "the samples",
        bytes,
      ),
    ];
  },
};

export const longRows: Rows = {
  fashion: (bench) => {
    const { path, bytes } = fashion(bench, TEN);
    const [ours, theirs] = ["hl-smm", "linear-svm"].map((method) => {
      const run = train(bench, path, { method, features: "raw", threads: 2 });
      return { ...run, value: run.result.test.accuracy };
    });
    const time: Line = {
      work: "Tuned HL-SMM, all ten classes of Fashion-MNIST, two threads",
      against: "our linear SVM, tuned",
      ours: duration(ours.seconds),
      theirs: duration(theirs.seconds),
      ratio: `${(theirs.seconds / ours.seconds).toPrecision(3)}× as fast`,
      quality: scores("accuracy", ours, theirs).text,
      miss: null,
    };
    return [time, peak("that HL-SMM", ours, bytes), peak("that linear SVM", theirs, bytes)];
  },
};
