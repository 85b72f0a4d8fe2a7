// The built command, as a user runs it: each time in a new process, with nothing compiled or cached.
import { join } from "node:path";
import { Workspace } from "../../src-main/store/workspace.ts";
import { mean } from "../../src-main/studies/statistics/moments.ts";
import { writeTable } from "../support/cli.ts";
import { DATA } from "../support/needs.ts";
import { REFERENCE } from "../support/problems.ts";
import { type Bench, inTurns, least } from "./bench.ts";
import { duration, objectives, race, type Rows, scores } from "./lines.ts";
import { numpy, SETTING } from "./solver-rows.ts";

export const FILES = {
  cifar: join(DATA, "images/cifar10_airplane_automobile.npz"),
  caltech: join(DATA, "images/CaltechFace_LBP.mat"),
};
/** Three runs each. With 45 trials, the AUC of one task is too rough to compare two methods by. */
const EEG_TASKS = ["S001 04 08 12", "S001 06 10 14", "S002 04 08 12", "S003 04 08 12"].map((task) => {
  const [subject, ...runs] = task.split(" ");
  return runs.map((run) => join(DATA, `eeg/motor-imagery/${subject}R${run}.edf`));
});
const TRIALS = { band: [8, 30], window: [0.5, 3.5] };
const HISTORY = 10_000;

export function flags(options: Record<string, unknown>) {
  return Object.entries(options).flatMap(([name, value]) => [`--${name}`, String(value)]);
}

export function train(bench: Bench, path: string, options: Record<string, unknown> = {}) {
  return bench.hlsmm(["train", bench.dataset(path), ...flags({ threads: 1, ...options })]);
}

/** One real run, and copies of its entry. */
function fillHistory(bench: Bench, folder: string) {
  const table = writeTable(join(bench.folder, "table.csv"));
  const { id } = bench.hlsmm(["train", table], folder).result;
  const workspace = new Workspace(folder);
  const run = workspace.runs.get(id);
  workspace.atomically(() => {
    for (let copy = 1; copy < HISTORY; copy++) workspace.runs.add({ ...run, id: `${id}-${copy}` }, [], null);
  });
  workspace.close();
}

export const commandRows: Rows = {
  "first-fit": (bench) =>
    (["cifar", "caltech"] as const).map((name) => {
      const options = { ...SETTING, rank: REFERENCE[name].rank, scale: "entry", "class-weight": "none", holdout: 0 };
      const ours = least(3, () => {
        const { fitSeconds, objective } = train(bench, FILES[name], options).result;
        return { seconds: fitSeconds, value: objective };
      });
      const theirs = numpy(bench, name, "newton");
      const names = { work: `A new process's first Newton fit, ${name}`, against: "NumPy Newton" };
      return race(names, [ours, theirs], objectives(ours, theirs), 1);
    }),

  rbf: (bench) => {
    const setting = { cost: 3, gamma: 1 / 1024 };
    const ours = least(2, () => {
      const options = { ...setting, method: "rbf-svm", scale: "entry", features: "raw", "class-weight": "none" };
      const { fitSeconds, test } = train(bench, FILES.cifar, options).result;
      return { seconds: fitSeconds, value: test.accuracy };
    });
    const theirs = bench.peer("fits.rbf", { ...setting, path: FILES.cifar });
    const names = { work: "One RBF SVM fit, cifar", against: "scikit-learn's SVC" };
    return [race(names, [ours, theirs], scores("accuracy", ours, theirs), 1)];
  },

  edf: (bench) => {
    const options = { ...TRIALS, classes: "T1,T2", features: "covariance", methods: "hl-smm", cv: "group", threads: 1 };
    let workspaces = 0;
    const tasks = EEG_TASKS.map((paths) =>
      inTurns(2, [
        () => {
          const workspace = join(bench.folder, `edf-${workspaces++}`);
          const { seconds, result } = bench.hlsmm(["study", ...paths, ...flags(options)], workspace);
          return { seconds, value: result.results[0].auc };
        },
        () => bench.peer("edf.score", { ...TRIALS, paths }),
        () => bench.peer("edf.score_plainly", { ...TRIALS, paths }),
      ]),
    );
    const [ours, theirs, plain] = [0, 1, 2].map((side) => ({
      seconds: mean(tasks.map((sides) => sides[side].seconds)),
      value: mean(tasks.map((sides) => sides[side].value)),
    }));
    const work = "Three EDF runs to a cross-validated score";
    return [
      race({ work, against: "MNE and pyRiemann" }, [ours, theirs], scores("AUC", ours, theirs), 2),
      race(
        { work: "The same", against: "MNE and a tangent space in NumPy" },
        [ours, plain],
        scores("AUC", ours, plain),
        1,
      ),
    ];
  },

  list: (bench) => {
    const folder = join(bench.folder, "history");
    fillHistory(bench, folder);
    const { seconds, result } = least(3, () => bench.hlsmm(["list"], folder));
    const line = { work: "`hlsmm list`, 10,000 runs", against: "", theirs: "", ratio: "" };
    const quality = `${result.runs.length} listed`;
    return [
      {
        ...line,
        ours: duration(seconds),
        quality,
        miss: seconds < 0.5 && result.runs.length > 0 ? null : "over 500 ms",
      },
    ];
  },
};

export const longCommandRows: Rows = {
  tuned: (bench) => {
    const { seconds, result } = least(2, () => train(bench, FILES.cifar, { features: "raw" }));
    const [ours, theirs] = [
      { seconds, value: result.test.accuracy },
      bench.peer("fits.tuned_linear", { path: FILES.cifar }),
    ];
    const names = { work: "Tuned HL-SMM, cifar", against: "scikit-learn's LinearSVC, tuned" };
    return [race(names, [ours, theirs], scores("accuracy", ours, theirs), 3)];
  },

  threads: (bench) => {
    const study = (threads: number) => () => {
      const options = { methods: "hl-smm", features: "raw", cv: "kfold", folds: 5, repeats: 2, threads };
      const { wall, result } = bench.hlsmm(["study", bench.dataset(FILES.cifar), ...flags(options)]);
      return { seconds: wall, value: result.results[0].accuracy, auc: result.results[0].auc };
    };
    const [two, one] = inTurns(2, [study(2), study(1)]);
    const quality = { ...scores("accuracy", two, one), isAsGood: two.value === one.value && two.auc === one.auc };
    return [race({ work: "A study on two threads, cifar", against: "one thread" }, [two, one], quality, 1.7)];
  },
};
