import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { Bench } from "../../test/bench/bench.ts";

export type Metric = "accuracy" | "balancedAccuracy" | "auc";

/** The keys of `hlsmm study --json` that are read here. */
export interface Study {
  results: (Record<Metric, number> & { method: string; noise: { kind: string } | null; folds: { test: number[] }[] })[];
}

/** The keys of `hlsmm train --json` that are read here, and what the process used. */
export interface Trained {
  id: string;
  test: Record<Metric, number>;
  setAside: { index: number }[];
  /** Of processor time, over all threads. */
  seconds: number;
  peakBytes: number;
}

/** The built command line in a workspace of its own, and the data to run it on. Options are words with spaces between. */
export class Product {
  readonly #bench = new Bench("cpu");
  readonly #files: string[];
  readonly seed: string;

  constructor({ folder, seed }: { folder: string; seed: string }) {
    this.#files = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
    this.seed = seed;
  }

  /** The files or folders of that name, anywhere under the data folder. */
  find(name: string | RegExp): string[] {
    const matches = (each: string): boolean => (typeof name === "string" ? each === name : name.test(each));
    const found = this.#files.filter((path) => matches(basename(path))).sort();
    if (found.length === 0) throw new Error(`the data folder holds no ${name}.`);
    return found;
  }

  /** A path that lasts until `close`. */
  scratch(name: string): string {
    return join(this.#bench.folder, name);
  }

  /** Gives the dataset's id. */
  import(paths: string[], options = ""): string {
    const words = ["import", ...paths, ...split(options)];
    return this.#bench.once(words.join("\n"), () => this.#bench.hlsmm(words).result.id);
  }

  train(dataset: string, options = ""): Trained {
    const { result, seconds, peakBytes } = this.#bench.hlsmm([
      "train",
      dataset,
      ...split(options),
      "--seed",
      this.seed,
    ]);
    return { ...result, seconds, peakBytes };
  }

  study(dataset: string, options: string): Study {
    const words = ["study", dataset, ...split(options), "--seed", this.seed];
    return this.#bench.once(words.join("\n"), () => this.#bench.hlsmm(words).result);
  }

  predict(model: string, paths: string[], options = ""): { probabilities: number[][]; unfamiliar: boolean[] } {
    return this.#bench.hlsmm(["predict", model, ...paths, ...split(options)]).result;
  }

  /** Gives the file's path. */
  export(id: string, format: string, options = ""): string {
    const out = this.scratch(`${id}.${format}`);
    this.#bench.once(out, () => this.#bench.hlsmm(["export", id, "--format", format, "--out", out, ...split(options)]));
    return out;
  }

  /** Calls "module.function" of scripts/peers, with `input` as its keyword arguments. */
  peer<Answer>(task: string, input: object): Answer {
    return this.#bench.peer(task, input);
  }

  /** scikit-learn pipelines on the study's own folds, each under the name "sklearn …". */
  peers(dataset: string, study: Study, names: string[], metric: Metric): Record<string, number> {
    const input = { dataset: this.export(dataset, "npz"), tests: testSets(study), names };
    const scores = this.peer<Record<string, Record<Metric, number>>>("pipelines.score", input);
    return Object.fromEntries(names.map((name) => [`sklearn ${name}`, scores[name][metric]]));
  }

  close(): void {
    this.#bench.close();
  }
}

function split(options: string): string[] {
  return options.split(" ").filter(Boolean);
}

/** The indices that each fold tests on, for a peer to use too. */
export function testSets({ results }: Study): number[][] {
  return results[0].folds.map(({ test }) => test);
}

/** Each method's mean score under that kind of noise, or on clean data. */
export function scoresOf({ results }: Study, metric: Metric, noise?: string): Record<string, number> {
  return Object.fromEntries(
    results.filter((each) => each.noise?.kind === noise).map((each) => [each.method, each[metric]]),
  );
}

/** HL-SMM's score as the figure, and the rest beside it. */
export function versus({ "hl-smm": value, ...beside }: Record<string, number>): {
  value: number;
  beside: Record<string, number>;
} {
  return { value, beside };
}
