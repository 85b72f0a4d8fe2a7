import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { HLSMM } from "../support/cli.ts";
import { PEERS, PYTHON, PYTHON_ENV } from "../support/needs.ts";

export interface Timed {
  seconds: number;
  /** The objective or the score that was reached. */
  value: number;
}

/** The means of measurement, and a folder that lasts for one run of the benchmark. */
export class Bench {
  readonly folder = mkdtempSync(join(tmpdir(), "hlsmm-bench-"));
  readonly workspace = join(this.folder, "workspace");
  readonly clock: "wall" | "cpu";
  readonly #known = new Map<string, unknown>();

  constructor(clock: "wall" | "cpu") {
    this.clock = clock;
  }

  /** For what several rows need. */
  once<Value>(key: string, make: () => Value) {
    if (!this.#known.has(key)) this.#known.set(key, make());
    return this.#known.get(key) as Value;
  }

  /** Times work in this process. */
  time(work: () => number): Timed {
    const [start, usage] = [performance.now(), process.cpuUsage()];
    const value = work();
    const { user, system } = process.cpuUsage(usage);
    return { value, seconds: this.clock === "cpu" ? (user + system) / 1e6 : (performance.now() - start) / 1000 };
  }

  /** Runs the built command with --json. `seconds` is the whole process. */
  hlsmm(words: (string | number)[], workspace = this.workspace, program = HLSMM) {
    const hook = pathToFileURL(join(import.meta.dirname, "report-usage.js")).href;
    const all = ["--import", hook, program, ...words.map(String), "--json", "--workspace", workspace];
    const { output, wall } = run(process.execPath, all, process.env);
    const { peakBytes, processorSeconds } = JSON.parse(output[3]!);
    return { result: JSON.parse(output[1]!), peakBytes, wall, seconds: this.clock === "cpu" ? processorSeconds : wall };
  }

  /** Runs Node with nothing added to measure it, and so by the wall clock only. */
  node(words: string[]): Timed {
    return { seconds: run(process.execPath, words, process.env).wall, value: 0 };
  }

  /** Imports a file, and gives the dataset's id. */
  dataset(path: string): string {
    return this.once(path, () => this.hlsmm(["import", path]).result.id);
  }

  /**
   * Calls "module.function" of scripts/peers on one thread, with `input` as its keyword arguments.
   * `seconds` is the whole process, unless the function times itself.
   */
  peer(task: string, input: object = {}) {
    const threads = { OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };
    // These two would hold OpenBLAS to a slower kernel than the processor allows.
    const unpinned = { OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
    const env = { ...PYTHON_ENV, ...threads, ...unpinned, BENCH_CLOCK: this.clock };
    const { output, wall } = run(PYTHON, ["-B", join(PEERS, "run.py"), task], env, JSON.stringify(input));
    const answer = JSON.parse(output[1]!);
    return { seconds: this.clock === "cpu" ? answer.processorSeconds : wall, ...answer };
  }

  close() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}

function run(program: string, words: string[], env: NodeJS.ProcessEnv, input = "") {
  const start = performance.now();
  const stdio = ["pipe", "pipe", "pipe", "pipe"] as const;
  const { status, output, error } = spawnSync(program, words, {
    env,
    input,
    encoding: "utf8",
    stdio: [...stdio],
    maxBuffer: 1 << 30,
  });
  if (status !== 0) throw new Error(`${program} ${words.join(" ")} failed.\n${error?.message ?? output[2]}`);
  return { output, wall: (performance.now() - start) / 1000 };
}

function quickest<Run extends { seconds: number }>(runs: Run[]) {
  return runs.reduce((best, each) => (each.seconds < best.seconds ? each : best));
}

/** The quickest of several runs: whatever else the machine does can only add time. */
export function least<Run extends { seconds: number }>(repeats: number, measure: () => Run) {
  return quickest(Array.from({ length: repeats }, measure));
}

/** Each side's quickest run. They take turns, so that a machine whose speed drifts favours neither. */
export function inTurns<Result extends Timed>(repeats: number, sides: (() => Result)[]) {
  const rounds = Array.from({ length: repeats }, () => sides.map((measure) => measure()));
  return sides.map((_, side) => quickest(rounds.map((round) => round[side])));
}
