export function dot(x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let at = 0; at < x.length; at++) total += x[at] * y[at];
  return total;
}

export function sum(x: Float64Array): number {
  let total = 0;
  for (let at = 0; at < x.length; at++) total += x[at];
  return total;
}

export function norm(x: Float64Array): number {
  return Math.sqrt(dot(x, x));
}

/** ‖x − y‖ */
export function distance(x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let at = 0; at < x.length; at++) total += (x[at] - y[at]) ** 2;
  return Math.sqrt(total);
}

/** y ← y + factor · x. Returns y. */
export function addScaled(y: Float64Array, factor: number, x: Float64Array): Float64Array {
  for (let at = 0; at < y.length; at++) y[at] += factor * x[at];
  return y;
}

/** x ← factor · x. Returns x. */
export function scale(x: Float64Array, factor: number): Float64Array {
  for (let at = 0; at < x.length; at++) x[at] *= factor;
  return x;
}

/** a · x + b · y, as a new vector. */
export function combination(a: number, x: Float64Array, b: number, y: Float64Array): Float64Array {
  const result = new Float64Array(x.length);
  for (let at = 0; at < x.length; at++) result[at] = a * x[at] + b * y[at];
  return result;
}

/** At most that many of the indices: the array itself if it has no more. */
export function evenlySpaced(indices: Int32Array, most: number): Int32Array {
  if (indices.length <= most) return indices;
  const chosen = new Int32Array(most);
  for (let at = 0; at < most; at++) chosen[at] = indices[Math.floor((at * indices.length) / most)];
  return chosen;
}

export function pick(values: Float64Array, positions: Int32Array): Float64Array {
  const picked = new Float64Array(positions.length);
  for (let at = 0; at < picked.length; at++) picked[at] = values[positions[at]];
  return picked;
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
