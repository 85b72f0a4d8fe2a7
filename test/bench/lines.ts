import type { Bench, Timed } from "./bench.ts";

/** One line of the table. */
export interface Line {
  work: string;
  against: string;
  ours: string;
  theirs: string;
  ratio: string;
  /** What each side reached. */
  quality: string;
  /** How the line falls short of its target, if it does. The table leaves this out. */
  miss: string | null;
}

/** Rows of the benchmark by name. Each gives one or more lines. */
export type Rows = Record<string, (bench: Bench) => Line[]>;

export interface Quality {
  text: string;
  isAsGood: boolean;
}

/** Both sides stop at a relative tolerance of 10⁻⁴, so they may end a few times that apart. */
const OBJECTIVE_SLACK = 1e-3;
/** Five of a thousand test samples, well within the score's own standard error. */
const SCORE_SLACK = 0.005;

export function objectives(ours: Timed, theirs: Timed): Quality {
  const text = `objective ${ours.value.toPrecision(5)} / ${theirs.value.toPrecision(5)}`;
  return { text, isAsGood: ours.value <= theirs.value * (1 + OBJECTIVE_SLACK) };
}

export function scores(name: string, ours: Timed, theirs: Timed): Quality {
  const text = `${name} ${(100 * ours.value).toFixed(1)} / ${(100 * theirs.value).toFixed(1)}`;
  return { text, isAsGood: ours.value >= theirs.value - SCORE_SLACK };
}

export function duration(seconds: number) {
  return seconds < 0.9995 ? `${(1000 * seconds).toPrecision(3)} ms` : `${seconds.toPrecision(3)} s`;
}

export function megabytes(bytes: number) {
  return `${Math.round(bytes / 1e6)} MB`;
}

/** A race that we must win by `target` times, with a result as good. A target below 1 lets us be that much slower. */
export function race(
  names: Pick<Line, "work" | "against">,
  [ours, theirs]: { seconds: number }[],
  quality: Quality,
  target: number,
): Line {
  const ratio = theirs.seconds / ours.seconds;
  const words = (times: number) =>
    times < 1 ? `${(1 / times).toPrecision(3)}× the time` : `${times.toPrecision(3)}× as fast`;
  const tooSlow = ratio >= target ? null : `${words(ratio)}, where the target is ${words(target)}`;
  return {
    ...names,
    ours: duration(ours.seconds),
    theirs: duration(theirs.seconds),
    ratio: words(ratio),
    quality: quality.text,
    miss: quality.isAsGood ? tooSlow : `our result is worse: ${quality.text}`,
  };
}

export const HEADER = `| Work | Against | Ours | Theirs | Ratio | Result, ours / theirs |\n|${" --- |".repeat(6)}`;

export function markdown({ work, against, ours, theirs, ratio, quality }: Line) {
  return `| ${[work, against, ours, theirs, ratio, quality].join(" | ")} |`;
}
