// Solvers on pictures: small problems, on which NumPy's own overhead is least, and the slowest baseline's tuning.
import { FASHION } from "../support/needs.ts";
import { loadWithPython } from "../support/problems.ts";
import { inTurns } from "./bench.ts";
import { FILES, train } from "./command-rows.ts";
import { objectives, race, type Rows, scores } from "./lines.ts";
import { REPEATS, ROUNDS, SETTING, timeFit } from "./solver-rows.ts";

/** Fashion-MNIST's labels: a pair that overlaps, and two that can all but be separated. */
const PAIRS = {
  "T-shirts against shirts": [0, 6],
  "sneakers against boots": [7, 9],
  "trousers against dresses": [1, 3],
};
const COUNT = 1000;

export const pictureFitRows: Rows = {
  "small-pictures": (bench) =>
    Object.entries(PAIRS).map(([name, pair]) => {
      const path = `${bench.folder}/small-${pair.join("")}.npz`;
      bench.peer("fashion.write", { source: FASHION, path, classes: pair.map((label) => [label]), count: COUNT });
      const data = loadWithPython("X, y = problems.load(sys.argv[1])", path);
      const input = { ...SETTING, name: path, solver: "newton", rank: 4, repeats: REPEATS.newton };
      const [ours, theirs] = inTurns(ROUNDS, [
        () => timeFit(bench, REPEATS.newton, "hl-smm", data, { ...SETTING, rank: 4 }),
        () => bench.peer("fits.hl_smm", input),
      ]);
      const names = { work: `One Newton fit, 1,000 pictures of ${name}`, against: "NumPy Newton" };
      return race(names, [ours, theirs], objectives(ours, theirs), 3);
    }),
};

export const longPictureFitRows: Rows = {
  /** HLSMM_EARLIER names the hlsmm.js of an earlier version to race, in place of scikit-learn. */
  ramp: (bench) => {
    const timed = ({ seconds, result }: ReturnType<typeof train>) => ({ seconds, value: result.test.accuracy });
    const ours = timed(train(bench, FILES.cifar, { method: "ramp-smm", features: "raw" }));
    const earlier = process.env.HLSMM_EARLIER;
    if (!earlier) {
      const theirs = bench.peer("fits.tuned_linear", { path: FILES.cifar });
      const names = { work: "Tuned Ramp-SMM, cifar", against: "scikit-learn's LinearSVC, tuned" };
      return [race(names, [ours, theirs], scores("accuracy", ours, theirs), 1)];
    }
    const run = (...words: string[]) => bench.hlsmm(words, `${bench.folder}/earlier`, earlier);
    const theirs = timed(run("train", run("import", FILES.cifar).result.id, "--method", "ramp-smm", "--threads", "1"));
    return [
      race(
        { work: "Tuned Ramp-SMM, cifar", against: "An earlier version" },
        [ours, theirs],
        scores("accuracy", ours, theirs),
        4,
      ),
    ];
  },
};
