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

export function joined(pieces: Float64Array[]): Float64Array {
  const all = new Float64Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    all.set(piece, at);
    at += piece.length;
  }
  return all;
}
