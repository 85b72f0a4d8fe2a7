// Sequential minimal optimisation, with the second-order choice of pairs of Fan, Chen and Lin (2005).
// The gradient is padded with NaN to whole vectors, so that no comparison picks a lane past its end.
import { bytesOf, get, madd, put } from "./support/simd";

/** A pair's curvature counts as at least this share of the mean diagonal. Duplicate samples have none. */
const FLATTEST: f32 = 1e-7;

/** The smallest gradient among the coordinates that can fall, as `bestPartner` last saw it. */
let lowest: f32 = 0;

/** The `places` entry of the lane with the largest value. */
function placeOfLargest(values: v128, places: v128): i32 {
  let largest = f32x4.pmax(values, v128.shuffle<f32>(values, values, 2, 3, 0, 1));
  largest = f32x4.pmax(largest, v128.shuffle<f32>(largest, largest, 1, 0, 3, 2));
  let found = v128.and(places, f32x4.eq(values, largest));
  found = i32x4.max_s(found, v128.shuffle<i32>(found, found, 2, 3, 0, 1));
  return max(i32x4.extract_lane(found, 0), i32x4.extract_lane(found, 1));
}

/** g ← g − t · (a − b). Returns the coordinate with the largest gradient among those that can rise. */
function moveGradient(g: usize, t: f32, a: usize, b: usize, riseMask: usize, n: i32): i32 {
  const step = f32x4.splat(t);
  const four = i32x4.splat(4);
  let best = f32x4.splat(-Infinity);
  let places = i32x4.splat(0);
  for (let at: usize = 0, place = i32x4(0, 1, 2, 3); at < bytesOf<f32>(n); at += 16, place = i32x4.add(place, four)) {
    const moved = madd<f32>(step, f32x4.sub(v128.load(b + at), v128.load(a + at)), v128.load(g + at));
    v128.store(g + at, moved);
    const value = f32x4.add(moved, v128.load(riseMask + at));
    places = i32x4.max_s(places, v128.and(place, f32x4.gt(value, best)));
    best = f32x4.pmax(best, value);
  }
  return placeOfLargest(best, places);
}

/** The coordinate that gains most by falling while i rises. `row` is row i of K. */
function bestPartner(g: usize, i: i32, row: usize, diagonal: usize, fallMask: usize, unit: f32, n: i32): i32 {
  const top = f32x4.splat(get<f32>(g, i));
  const own = f32x4.splat(get<f32>(diagonal, i));
  const minusTwo = f32x4.splat(-2);
  const units = f32x4.splat(unit);
  const floor = f32x4.splat(FLATTEST * unit);
  const four = i32x4.splat(4);
  let least = f32x4.splat(Infinity);
  let best = f32x4.splat(0);
  let places = i32x4.splat(0);
  for (let at: usize = 0, place = i32x4(0, 1, 2, 3); at < bytesOf<f32>(n); at += 16, place = i32x4.add(place, four)) {
    const value = f32x4.add(v128.load(g + at), v128.load(fallMask + at));
    const slope = f32x4.sub(top, value);
    const curvature = f32x4.pmax(
      floor,
      madd<f32>(minusTwo, v128.load(row + at), f32x4.add(own, v128.load(diagonal + at))),
    );
    const gain = f32x4.div(f32x4.mul(f32x4.mul(slope, units), f32x4.abs(slope)), curvature);
    places = i32x4.max_s(places, v128.and(place, f32x4.gt(gain, best)));
    best = f32x4.pmax(best, gain);
    least = f32x4.pmin(least, value);
  }
  least = f32x4.pmin(least, v128.shuffle<f32>(least, least, 2, 3, 0, 1));
  lowest = min(f32x4.extract_lane(least, 0), f32x4.extract_lane(least, 1));
  return placeOfLargest(best, places);
}

/** Added to the gradient, the masks hide a coordinate that cannot move that way. */
function mark(i: i32, c: usize, lower: usize, upper: usize, riseMask: usize, fallMask: usize): void {
  put<f32>(riseMask, i, get<f64>(c, i) < get<f64>(upper, i) ? 0 : -Infinity);
  put<f32>(fallMask, i, get<f64>(c, i) > get<f64>(lower, i) ? 0 : Infinity);
}

/**
 * Moves c by a d that raises gᵀd − ½ dᵀ(K + diag(ridge))d, with Σd = 0 and lower ≤ c + d ≤ upper, until the largest
 * violation of optimality has shrunk by `reduction`. K (n × n) and g are f32, the rest f64. `work` holds 3n f32.
 */
export function optimisePairs(
  K: usize,
  ridge: usize,
  g: usize,
  c: usize,
  lower: usize,
  upper: usize,
  n: i32,
  reduction: f32,
  mostSteps: i32,
  work: usize,
): void {
  const step = bytesOf<f32>(n);
  const diagonal = work;
  const riseMask = work + step;
  const fallMask = work + 2 * step;
  let unit = f32.MIN_NORMAL_VALUE;
  for (let i = 0; i < n; i++) {
    put<f32>(diagonal, i, get<f32>(K + i * step, i) + (get<f64>(ridge, i) as f32));
    unit += get<f32>(diagonal, i) / (n as f32);
    mark(i, c, lower, upper, riseMask, fallMask);
  }
  let enough: f32 = 0;
  for (let steps = 0, i = moveGradient(g, 0, K, K, riseMask, n); steps < mostSteps; steps++) {
    const j = bestPartner(g, i, K + i * step, diagonal, fallMask, unit, n);
    const violation = get<f32>(g, i) + get<f32>(riseMask, i) - lowest;
    if (steps === 0) enough = max<f32>(reduction * violation, 1e-9);
    if (!(violation > enough)) return;
    const curvature = get<f32>(diagonal, i) + get<f32>(diagonal, j) - 2 * get<f32>(K + i * step, j);
    const wanted = ((get<f32>(g, i) - get<f32>(g, j)) as f64) / (max(curvature, FLATTEST * unit) as f64);
    const above = get<f64>(upper, i) - get<f64>(c, i);
    const below = get<f64>(c, j) - get<f64>(lower, j);
    const t = min(wanted, min(above, below));
    if (!(t > 0)) return;
    put<f64>(c, i, t === above ? get<f64>(upper, i) : get<f64>(c, i) + t);
    put<f64>(c, j, t === below ? get<f64>(lower, j) : get<f64>(c, j) - t);
    put<f32>(g, i, get<f32>(g, i) - ((t * get<f64>(ridge, i)) as f32));
    put<f32>(g, j, get<f32>(g, j) + ((t * get<f64>(ridge, j)) as f32));
    mark(i, c, lower, upper, riseMask, fallMask);
    mark(j, c, lower, upper, riseMask, fallMask);
    i = moveGradient(g, t as f32, K + i * step, K + j * step, riseMask, n);
  }
}
