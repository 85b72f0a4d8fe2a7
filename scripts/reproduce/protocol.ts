import { range } from "d3-array";
import type { Core } from "../../src-main/api/core.ts";
import type {
  DatasetDetail,
  Figure,
  ModelOptions,
  Noise,
  StudyResult,
  StudyRun,
  StudySettings,
} from "../../src-main/api/types.ts";
import { noiseKey } from "../../src-main/figures/study-view.ts";
import type { PaperSet } from "./data-sets.ts";
import { NOISE_KINDS, PAPER_METHODS } from "./published.ts";
import { finishRun } from "./runs.ts";

export interface Protocol {
  /** The number of 70/30 splits; or, with a file's own test part, of noise draws. */
  repeats: number;
  /** Of each kind of noise, 0 first. */
  levels: number[];
  /** Tune again under each noise, rather than once for each split. */
  retune: boolean;
  ranks: number[];
  betas: number[];
  seed: number;
}

/** All that was measured on one data set. Each list has a result for each split, method and condition. */
export interface Measured {
  set: PaperSet;
  dataset: DatasetDetail;
  tuned: StudyResult[];
  /** HL-SMM alone: with the paper's grid, and with the app's defaults. */
  paperGrid: StudyResult[];
  defaults: StudyResult[];
  noisy: StudyResult[];
  weights: Figure[];
  sensitivity: Figure[];
  convergence: Figure[];
}

/** The middle of the paper's grid. */
export const FIXED = { beta: 0.1, sigma: 0.01, rank: 4 };
/** Figure 2 shows the spread of the scores under this noise. */
export const BOXED_NOISE: Noise = { kind: "gaussian", level: 0.2 };
/** The paper has neither of these steps, and its baselines would not get them. */
const NO_EXTRA_STEPS = { screen: "off", average: "off" } as const;
/** Figure 1 shows this loss, which the tables do not. */
const FIGURE_ONLY_METHOD = "truncated-pinball-smm";

/** Runs the paper's experiments on one data set. */
class Experiments {
  readonly #core: Core;
  readonly #set: PaperSet;
  readonly #dataset: DatasetDetail;
  readonly #protocol: Protocol;

  constructor(core: Core, set: PaperSet, dataset: DatasetDetail, protocol: Protocol) {
    [this.#core, this.#set, this.#dataset, this.#protocol] = [core, set, dataset, protocol];
  }

  get #ownSplit(): boolean {
    return this.#dataset.testSamples > 0;
  }

  /** The seed decides the split, so studies with one seed share their samples and their noise. */
  async #study(title: string, settings: Partial<StudySettings>): Promise<StudyRun> {
    const run = await finishRun(this.#core, `${this.#set.title}: ${title}`, {
      kind: "study",
      datasets: [this.#dataset.id],
      cv: this.#ownSplit ? "given" : "holdout",
      seed: this.#protocol.seed,
      ...settings,
      model: { classWeight: "none", ...this.#set.model, ...settings.model },
    });
    return run as StudyRun;
  }

  async #underNoise({ method, folds }: StudyResult, seed: number): Promise<StudyResult[]> {
    const { levels, retune, repeats } = this.#protocol;
    if (folds.length === 0) return [];
    const model: ModelOptions = retune ? NO_EXTRA_STEPS : folds[0].parameters;
    const noise = NOISE_KINDS.flatMap((kind) => levels.map((level): Noise => ({ kind, level })));
    const drawn = async (entries: Noise[], draws: number): Promise<StudyResult[]> => {
      const settings = { methods: [method], model, noise: entries, seed, repeats: draws };
      return (await this.#study(`${method} under noise, seed ${seed}`, settings)).results;
    };
    if (!this.#set.large || !this.#ownSplit) return drawn(noise, this.#ownSplit ? repeats : 1);
    const others = noise.filter((entry) => noiseKey(entry) !== noiseKey(BOXED_NOISE));
    return (await Promise.all([drawn(others, 1), drawn([BOXED_NOISE], repeats)])).flat();
  }

  async #split(position: number): Promise<Pick<Measured, "tuned" | "paperGrid" | "defaults" | "noisy" | "weights">> {
    const seed = this.#protocol.seed + position;
    const methods = position === 0 ? [...PAPER_METHODS, FIGURE_ONLY_METHOD] : PAPER_METHODS;
    const [clean, paperGrid, defaults] = await Promise.all([
      this.#study(`tuning, seed ${seed}`, { methods, seed, model: NO_EXTRA_STEPS }),
      this.#study(`the paper's grid, seed ${seed}`, { methods: ["hl-smm"], seed, model: { grid: "paper" } }),
      this.#study(`the app's defaults, seed ${seed}`, { methods: ["hl-smm"], seed }),
    ]);
    const tuned = clean.results.filter(({ method }) => PAPER_METHODS.includes(method));
    const noisy = await Promise.all(tuned.map((result) => this.#underNoise(result, seed)));
    const weights = position === 0 ? await this.#figures(clean.id, "weights") : [];
    return { tuned, paperGrid: paperGrid.results, defaults: defaults.results, noisy: noisy.flat(), weights };
  }

  async #figures(run: string, id: string): Promise<Figure[]> {
    return (await this.#core.request("runs.figures", { id: run })).filter((figure) => figure.id === id);
  }

  /** A rank above the matrix's shorter side constrains nothing. */
  #feasible(rank: number): number {
    return Math.min(rank, ...this.#dataset.shape);
  }

  async #sensitivity(): Promise<Figure[]> {
    const { ranks, betas, repeats } = this.#protocol;
    const { id } = await this.#study("rank and β", {
      methods: ["hl-smm"],
      model: { sigma: FIXED.sigma },
      repeats: this.#ownSplit ? 1 : repeats,
      sweep: [
        { name: "rank", values: [...new Set(ranks.map((rank) => this.#feasible(rank)))] },
        { name: "beta", values: betas },
      ],
    });
    return this.#figures(id, "sweep-hl-smm");
  }

  async #convergence(): Promise<Figure[]> {
    const { id } = await finishRun(this.#core, `${this.#set.title}: convergence of PAM`, {
      kind: "train",
      dataset: this.#dataset.id,
      seed: this.#protocol.seed,
      model: {
        ...this.#set.model,
        ...FIXED,
        rank: this.#feasible(FIXED.rank),
        solver: "pam",
        maxIterations: 1000,
        tolerance: 0,
        classWeight: "none",
      },
    });
    return this.#figures(id, "step");
  }

  async measure(announce: (step: string) => void): Promise<Measured> {
    const positions = range(this.#ownSplit ? 1 : this.#protocol.repeats);
    const splits = [];
    for (const position of positions) {
      announce(`split ${position + 1} of ${positions.length}`);
      splits.push(await this.#split(position));
    }
    announce("sensitivity and convergence");
    const [sensitivity, convergence] = await Promise.all([this.#sensitivity(), this.#convergence()]);
    return {
      set: this.#set,
      dataset: this.#dataset,
      tuned: splits.flatMap((split) => split.tuned),
      paperGrid: splits.flatMap((split) => split.paperGrid),
      defaults: splits.flatMap((split) => split.defaults),
      noisy: splits.flatMap((split) => split.noisy),
      weights: splits[0].weights,
      sensitivity,
      convergence,
    };
  }
}

export async function measure(
  core: Core,
  set: PaperSet,
  paths: string[],
  protocol: Protocol,
  announce: (step: string) => void,
): Promise<Measured> {
  const dataset = await core.request("datasets.import", { paths, options: set.read, name: set.title });
  return new Experiments(core, set, dataset, protocol).measure(announce);
}
