/** The recipes `rhythms` and `erp` on the tasks in data/eeg/trials, which chose them. The peers need pyRiemann. */
import { basename } from "node:path";
import { type Line, mean, type Rows } from "./lines.ts";
import { type Metric, type Product, type Study, versus } from "./product.ts";

const DAMAGE = 0.2;

interface Paradigm {
  files: RegExp;
  recipe: string;
  /** Our own baselines, and how their trials are read. */
  rivals: { methods: string; reading: string };
  /** A function of scripts/peers/trials.py. */
  peer: string;
  atLeast: number;
}

const MOTOR: Paradigm = {
  files: /^physionet_.*\.npz$/,
  recipe: "rhythms",
  rivals: { methods: "tangent-lr,csp-lda", reading: "--recipe motor-imagery" },
  peer: "tangent",
  atLeast: 0.93,
};

const EVOKED: Paradigm = {
  files: /^muse_.*\.npz$/,
  recipe: "erp",
  rivals: { methods: "xdawn-lr,shrinkage-lda", reading: "--recipe erp" },
  peer: "erp_tangent",
  atLeast: 0.713,
};

/** The results of HL-SMM and of the rivals on each of the files, leaving one run out. */
function compare(product: Product, { recipe, rivals }: Paradigm, paths: string[], options = ""): Study["results"] {
  const study = (reading: string, methods: string): Study["results"] => {
    const [first, ...others] = paths.map((path) => product.import([path], reading));
    return product.study(first, `${others.join(" ")} --cv group --methods ${methods} ${options}`).results;
  };
  return [...study(`--recipe ${recipe}`, "hl-smm"), ...study(rivals.reading, rivals.methods)];
}

function byMethod(results: Study["results"], metric: Metric): Record<string, number> {
  const scoresOf = (id: string): number[] => results.filter(({ method }) => method === id).map((each) => each[metric]);
  return Object.fromEntries(results.map(({ method }) => [method, mean(scoresOf(method))]));
}

function* clean(product: Product, paradigm: Paradigm): Iterable<Line> {
  const paths = product.find(paradigm.files);
  const results = compare(product, paradigm, paths);
  const peer = product.peer<Record<Metric, number>>("trials.mean_over", { peer: paradigm.peer, paths });
  const [auc, balanced] = (["auc", "balancedAccuracy"] as const).map((metric) =>
    versus({ ...byMethod(results, metric), pyRiemann: peer[metric] }),
  );
  const what = `--recipe ${paradigm.recipe}, mean of ${paths.length} tasks`;
  yield { what: `${what}, AUC`, ...auc, atLeast: paradigm.atLeast };
  yield { what: `${what}, balanced accuracy`, ...balanced, atLeast: Math.max(...Object.values(balanced.beside)) };
}

function* damaged(product: Product, paradigm: Paradigm): Iterable<Line> {
  const paths = product.find(paradigm.files);
  const flipped = compare(product, paradigm, paths, `--noise label-flip:${DAMAGE}`).filter(({ noise }) => noise);
  yield {
    what: `--recipe ${paradigm.recipe}, 20% of training labels flipped, AUC`,
    ...versus(byMethod(flipped, "auc")),
  };
  const copies = paths.map((path) => product.scratch(`blinks-${basename(path)}`));
  product.peer("trials.copy_with_blinks", { paths, copies, share: DAMAGE, seed: Number(product.seed) });
  const scores = byMethod(compare(product, paradigm, copies), "auc");
  yield { what: `--recipe ${paradigm.recipe}, simulated blinks in 20% of the trials, AUC`, ...versus(scores) };
}

function* acrossPeople(product: Product): Iterable<Line> {
  const dataset = product.import(product.find(/^physionet_.*_lr-(imagined|moved)\.npz$/), "--recipe rhythms");
  const [plain, aligned] = ["", "--align"].map(
    (flag) => product.study(dataset, `--subjects across --methods hl-smm ${flag}`).results[0],
  );
  for (const metric of ["auc", "balancedAccuracy"] as const)
    yield {
      what: `Left or right fist, a new person, --align, ${metric}`,
      value: aligned[metric],
      beside: { without: plain[metric] },
    };
}

export const recipeRows: Rows = {
  rhythms: (product) => clean(product, MOTOR),
  erp: (product) => clean(product, EVOKED),
  "rhythms-damaged": (product) => damaged(product, MOTOR),
  "erp-damaged": (product) => damaged(product, EVOKED),
  align: acrossPeople,
};
