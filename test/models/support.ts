import { execFileSync } from "node:child_process";
import { Random } from "../../native-workers/base/random.ts";
import { train } from "../../src-main/library/train.ts";

export const AWKWARD_NAMES = ["50%_a&b", "Größe 'x'", "左手", "🙂 ok"];

/** Simulated matrices. Each class has its own bright row, which is also louder, so that covariances differ too. */
export function simulate({ count = 48, shape = [4, 6], classes = ["a", "b"] as (string | number)[], seed = 0 } = {}) {
  const random = new Random(seed, "matrices");
  const y = Array.from({ length: count }, (_, at) => classes[at % classes.length]);
  const X = y.map((_, at) =>
    Array.from({ length: shape[0] }, (_, row) => {
      const isOwn = row === (at % classes.length) % shape[0];
      return Array.from({ length: shape[1] }, () => (isOwn ? 1 + 2 * random.normal() : random.normal()));
    }),
  );
  return { X, y };
}

export function mapValues(X: number[][][], change: (value: number, column: number) => number) {
  return X.map((sample) => sample.map((row) => row.map(change)));
}

/** Settings that leave nothing to tune. Those of other methods are ignored. */
export const FIXED = { rank: 2, beta: 0.1, sigma: 0.02, cost: 0.5, nuclear: 0.2, gamma: 0.03, degree: 3 };

export async function modelOf(X: unknown, y: unknown, options: object = {}) {
  return (await train(X, y, { ...FIXED, ...options })).model;
}

export function largestGap(first: unknown, second: unknown) {
  const [a, b] = [first, second].map((values) => [values].flat(9) as number[]);
  if (a.length !== b.length || a.length === 0) throw new Error(`${a.length} values against ${b.length}`);
  return a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);
}

/** Runs Octave code that prints JSON. */
export function octave(code: string, folder: string) {
  const options = { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" } as const;
  return JSON.parse(execFileSync("octave-cli", ["--no-init-file", "--no-history", "--eval", code], options));
}
