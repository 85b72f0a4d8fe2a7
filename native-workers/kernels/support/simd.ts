// Helpers for the kernels, for lanes of type T: f32 or f64. Arrays are addresses, and need no alignment or padding.
// A kernel may read, but never write, up to 64 bytes past an array's end: the heap leaves room for that.

/** a · b + c, fused where the engine has relaxed SIMD. */
export function madd<T>(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return v128.relaxed_madd<T>(a, b, c);
  return v128.add<T>(v128.mul<T>(a, b), c);
}

/** The size of `count` values. */
export function bytesOf<T>(count: i32): usize {
  return (count as usize) << alignof<T>();
}

export function get<T>(array: usize, index: i32): T {
  return load<T>(array + bytesOf<T>(index));
}

export function put<T>(array: usize, index: i32, value: T): void {
  store<T>(array + bytesOf<T>(index), value);
}

/** Ones in the first `bytes` bytes (all, from 16 on), to blank the lanes that lie past the end of a row. */
export function leadingBytes(bytes: usize): v128 {
  return i32x4.lt_s(i32x4(0, 4, 8, 12), i32x4.splat(bytes as i32));
}

export function loadMasked(address: usize, mask: v128): v128 {
  return v128.and(v128.load(address), mask);
}

/** Stores the first `bytes` bytes of a vector, or all 16 if there is room for more. */
export function storeLeading(address: usize, vector: v128, bytes: usize): void {
  v128.store(address, bytes >= 16 ? vector : v128.bitselect(vector, v128.load(address), leadingBytes(bytes)));
}

/** Stores four vectors, or as much of them as fits in `room` bytes. */
export function storeStrip(out: usize, room: usize, s0: v128, s1: v128, s2: v128, s3: v128): void {
  storeLeading(out, s0, room);
  if (room > 16) storeLeading(out + 16, s1, room - 16);
  if (room > 32) storeLeading(out + 32, s2, room - 32);
  if (room > 48) storeLeading(out + 48, s3, room - 48);
}

/** The sums of the two f64 lanes of a and of b. */
export function sumTwo(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

function foldPairs(a: v128, b: v128): v128 {
  return f32x4.add(v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
}

/** The sums of the four f32 lanes of a, b, c and d. */
export function sumFour(a: v128, b: v128, c: v128, d: v128): v128 {
  return foldPairs(foldPairs(a, b), foldPairs(c, d));
}

/** The upper two f32 lanes as f64. */
export function promoteHigh(vector: v128): v128 {
  return f64x2.promote_low_f32x4(v128.shuffle<f64>(vector, vector, 1, 1));
}
