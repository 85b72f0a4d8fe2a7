import type { DatasetSummary, Noise, NoiseKind, RunRequest } from "../../../src-main/api/types.ts";

export interface Preset {
  id: string;
  label: string;
  description: string;
  /** Left out where it suits all data. */
  suits?(dataset: DatasetSummary): boolean;
  /** `datasets` holds at least one. */
  settings(datasets: DatasetSummary[]): RunRequest;
}

const PAPER_METHODS = ["hl-smm", "hinge-smm", "pinball-smm", "ramp-smm", "ls-smm", "linear-svm", "rbf-svm", "poly-svm"];
const PAPER_LEVELS = [0.05, 0.1, 0.15, 0.2];

const levels = (kind: NoiseKind, values: number[]): Noise[] => values.map((level) => ({ kind, level }));
const study = (datasets: DatasetSummary[]): { kind: "study"; datasets: string[] } => ({
  kind: "study",
  datasets: datasets.map(({ id }) => id),
});

export function mayBeTrials({ kind }: DatasetSummary): boolean {
  return kind === "recording" || kind === "array";
}

/** Ranks above the matrix's shorter side would all give the same model. */
function ranksFor(datasets: DatasetSummary[]): number[] {
  const most = Math.min(...datasets.flatMap(({ shape }) => shape));
  return most < 8 ? [1, 2, 3, 4].filter((rank) => rank <= most) : [1, 2, 4, 8];
}

export const PRESETS: Preset[] = [
  {
    id: "train",
    label: "Train one model",
    description: "Tune, score and explain a model that you can export.",
    settings: ([{ id }]) => ({ kind: "train", dataset: id }),
  },
  {
    id: "compare",
    label: "Compare methods",
    description: "Every method on the same folds, with paired tests.",
    settings: study,
  },
  {
    id: "time",
    label: "Score over time",
    description: "When in the trial the classes differ.",
    suits: mayBeTrials,
    settings: (datasets) => ({ ...study(datasets), overTime: {} }),
  },
  {
    id: "noise",
    label: "Noise robustness",
    description: "How each method holds up under wrong labels and outliers.",
    settings: (datasets) => ({
      ...study(datasets),
      noise: [...levels("label-flip", [0, 0.1, 0.2]), ...levels("outlier", [0.1, 0.2])],
    }),
  },
  {
    id: "sensitivity",
    label: "Parameter sensitivity",
    description: "HL-SMM's score over a grid of rank and β.",
    settings: (datasets) => ({
      ...study(datasets),
      methods: ["hl-smm"],
      sweep: [
        { name: "rank", values: ranksFor(datasets) },
        { name: "beta", values: [0.001, 0.01, 0.1, 1] },
      ],
    }),
  },
  {
    id: "paper",
    label: "The paper's protocol",
    description: "Its methods, split, grid, solver and noise levels. Slow.",
    settings: (datasets) => ({
      ...study(datasets),
      methods: PAPER_METHODS,
      cv: datasets.every(({ testSamples }) => testSamples > 0) ? "given" : "holdout",
      noise: [...levels("gaussian", [0, ...PAPER_LEVELS]), ...levels("salt-pepper", PAPER_LEVELS)],
      model: { grid: "paper", solver: "pam", screen: "off" },
    }),
  },
];
