export function median(values: Float64Array): number {
  const sorted = values.toSorted();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of the absolute values, or NaN for none. */
export function typicalSize(values: Float64Array): number {
  return median(values.map(Math.abs));
}

export function argmax(values: number[]): number {
  return values.reduce((best, value, at) => (value > values[best] ? at : best), 0);
}
