/** One pattern for each person's model, with a sign that means the same in everyone, so that people can be averaged. */
import { greatest } from "d3-array";
import type { Explanation } from "../../native-workers/learning/types.ts";
import { type Matrix, matrix } from "../../native-workers/linalg/matrix.ts";
import { compose, svd } from "../../native-workers/linalg/svd.ts";
import { joined } from "../../native-workers/linalg/vectors.ts";
import { rounded } from "../base/numbers.ts";
import type { Pattern } from "./types.ts";

/** weight · rows ⊗ columns */
interface Term {
  weight: number;
  rows: Float64Array;
  columns: Float64Array;
}

/** The leading singular vectors of the terms' sum, with the columns' peak made positive. */
function leadingPair(terms: Term[]): Pick<Pattern, "rows" | "columns"> {
  const stacked = (side: "rows" | "columns"): Matrix =>
    matrix(terms.length, terms[0][side].length, joined(terms.map((term) => term[side])));
  const values = Float64Array.from(terms, ({ weight }) => weight);
  const { left, right } = svd(compose({ values, left: stacked("rows"), right: stacked("columns") }), 1);
  const [rows, columns] = [left.values, right.values];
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
