/** One pattern for each person's model, with a sign that means the same in everyone, so that people can be averaged. */
import { greatest } from "d3-array";
import { unit } from "../../native-workers/features/components.ts";
import type { Explanation } from "../../native-workers/learning/types.ts";
import { dot } from "../../native-workers/linalg/vectors.ts";
import { rounded } from "../base/numbers.ts";
import type { Pattern } from "./types.ts";

/** weight · rows ⊗ columns */
interface Term {
  weight: number;
  rows: Float64Array;
  columns: Float64Array;
}

const ITERATIONS = 50;

/** The sum of the terms, applied to a vector over the `from` side. */
function applied(terms: Term[], vector: Float64Array, from: "rows" | "columns"): Float64Array {
  const to = from === "rows" ? "columns" : "rows";
  const total = new Float64Array(terms[0][to].length);
  for (const term of terms) {
    const share = term.weight * dot(term[from], vector);
    term[to].forEach((value, at) => (total[at] += share * value));
  }
  return total;
}

/** The leading singular vectors of the terms' sum, by power iteration, with the columns' peak made positive. */
function leadingPair(terms: Term[]): Pick<Pattern, "rows" | "columns"> {
  let { rows, columns } = terms[0];
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    rows = unit(applied(terms, columns, "columns"));
    columns = unit(applied(terms, rows, "rows"));
  }
  const sign = Math.sign(greatest(columns, Math.abs) ?? 1) || 1;
  const signed = (values: Float64Array): number[] => Array.from(values, (value) => rounded(sign * value));
  return { rows: signed(rows), columns: signed(columns) };
}

/** A source's map has no sign of its own where its power tells the classes apart, so there the map is squared. */
export function patternOf({ components, profile }: Explanation, isCovariance: boolean): Pattern | undefined {
  const ofPower = profile ? profile.power : isCovariance;
  const terms = components.map(({ strength, sign, leftPattern, rightPattern }): Term => {
    const rows = ofPower ? leftPattern.map((value) => value * value) : leftPattern;
    if (isCovariance && !profile) return { weight: sign * strength, rows, columns: Float64Array.of(1) };
    return { weight: strength, rows, columns: rightPattern };
  });
  const isSound = terms.length > 0 && terms.every(({ rows, columns }) => [...rows, ...columns].every(Number.isFinite));
  return isSound ? { ...leadingPair(terms), power: Boolean(ofPower), axis: profile?.axis } : undefined;
}

/** Every person counts alike. Null for fewer than two. */
export function meanPattern(patterns: Pattern[]): Pattern | null {
  const terms = patterns.map(({ rows, columns }) => ({
    weight: 1,
    rows: Float64Array.from(rows),
    columns: Float64Array.from(columns),
  }));
  return patterns.length > 1 ? { ...patterns[0], ...leadingPair(terms) } : null;
}
