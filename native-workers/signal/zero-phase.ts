import type { Biquad } from "./filter-design.ts";

const PASS_THROUGH: Biquad = { b0: 1, b1: 0, b2: 0, a1: 0, a2: 0 };

function gainAtZero({ b0, b1, b2, a1, a2 }: Biquad): number {
  return (b0 + b1 + b2) / (1 + a1 + a2);
}

/**
 * Runs two sections in one pass, so that the processor works on one while the other waits for its feedback.
 * Both start as if the input had always stood at `level`. Gives the level that then leaves them.
 */
function runPair(values: Float64Array, first: Biquad, second: Biquad, level: number): number {
  const { b0, b1, b2, a1, a2 } = first;
  const { b0: d0, b1: d1, b2: d2, a1: c1, a2: c2 } = second;
  const between = level * gainAtZero(first);
  const after = between * gainAtZero(second);
  let s1 = between - b0 * level;
  let s2 = b2 * level - a2 * between;
  let t1 = after - d0 * between;
  let t2 = d2 * between - c2 * after;
  for (let at = 0; at < values.length; at++) {
    const x = values[at];
    const y = b0 * x + s1;
    s1 = b1 * x + s2 - a1 * y;
    s2 = b2 * x - a2 * y;
    const z = d0 * y + t1;
    t1 = d1 * y + t2 - c1 * z;
    t2 = d2 * y - c2 * z;
    values[at] = z;
  }
  return after;
}

function runCascade(values: Float64Array, sections: Biquad[]): void {
  let level = values[0];
  for (let at = 0; at < sections.length; at += 2) {
    level = runPair(values, sections[at], sections.at(at + 1) ?? PASS_THROUGH, level);
  }
}

let workspace = new Float64Array(0);

function filterRun(signal: Float64Array, sections: Biquad[]): void {
  const last = signal.length - 1;
  const margin = Math.min(3 * (2 * sections.length + 1), last);
  const length = signal.length + 2 * margin;
  if (workspace.length < length) workspace = new Float64Array(length);
  const extended = workspace.subarray(0, length);
  extended.set(signal, margin);
  for (let out = 1; out <= margin; out++) {
    extended[margin - out] = 2 * signal[0] - signal[out];
    extended[margin + last + out] = 2 * signal[last] - signal[last - out];
  }
  runCascade(extended, sections);
  runCascade(extended.reverse(), sections);
  signal.set(extended.reverse().subarray(margin, margin + signal.length));
}

function endOfFiniteRun(signal: Float64Array, start: number): number {
  let end = start;
  while (end < signal.length && Number.isFinite(signal[end])) end++;
  return end;
}

/**
 * Filters forward and back, in place, with the ends extended by point reflection as in SciPy's `sosfiltfilt`.
 * A missing value stays where it is, and the runs on either side of it are filtered apart.
 */
export function filterZeroPhase(signal: Float64Array, sections: Biquad[]): void {
  for (let start = 0; start < signal.length;) {
    const end = endOfFiniteRun(signal, start);
    if (end > start) filterRun(signal.subarray(start, end), sections);
    start = end + 1;
  }
}
