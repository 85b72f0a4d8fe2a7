import { median } from "../linalg/quantile.ts";

export { median };

/** The median of the absolute values, or NaN for none. */
export function typicalSize(values: Float64Array): number {
  return median(values.map(Math.abs));
}

export function argmax(values: number[]): number {
  return values.reduce((best, value, at) => (value > values[best] ? at : best), 0);
}
