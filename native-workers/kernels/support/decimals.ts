// Numbers such as -1.5e-3, straight from a text's 16-bit code units. Positions in the text are addresses.
import { get } from "./simd";

const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const SMALL_E = 101;
const LOWER_CASE = 32;

/** All that a 64-bit float holds exactly. */
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);
const MOST_PLACES = 22;
const EXACT_DIGITS = 15;
/** 2²⁷ + 1 */
const SPLITTER: f64 = 134217729;

export function codeAt(at: usize): i32 {
  return load<u16>(at);
}

/** a · b − product, exactly, where `product` is the rounded a · b (Dekker's method). */
function productError(a: f64, b: f64, product: f64): f64 {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * Up to 30 digits over 10 ** `places`, worked out in twice a float's precision. pandas and NumPy write 17 to 19 digits.
 * NaN where that precision cannot tell which way to round.
 */
function longNumber(from: usize, to: usize, places: i32): f64 {
  let high: f64 = 0;
  let low: f64 = 0;
  let count = 0;
  for (let at = from; at < to; at += 2) {
    const digit = codeAt(at) - ZERO;
    // The decimal mark.
    if (digit < 0) continue;
    if (count++ < EXACT_DIGITS) high = 10 * high + digit;
    else low = 10 * low + digit;
  }
  const shift = get<f64>(POWERS_OF_TEN, count - EXACT_DIGITS);
  const shifted = high * shift;
  const whole = shifted + low;
  const wholeError = shifted - whole + low + productError(high, shift, shifted);
  const divisor = get<f64>(POWERS_OF_TEN, places);
  const quotient = whole / divisor;
  const product = quotient * divisor;
  const correction = (whole - product - productError(quotient, divisor, product) + wholeError) / divisor;
  const value = quotient + correction * (1 + 1e-9);
  return value === quotient + correction * (1 - 1e-9) ? value : NaN;
}

/**
 * Reads what it can of a number at `start` into `out` (f64), and returns where it stopped. The result is the nearest
 * float, or NaN if this is no case for it. The text must end in a character that no number holds.
 */
export function readNumber(start: usize, mark: i32, out: usize): usize {
  // Without a branch, which the processor could not predict.
  const negative = i32(codeAt(start) === MINUS);
  const first = start + 2 * negative;
  let at = first;
  let mantissa: i64 = 0;
  let places = 0;
  let digit: i32;
  for (; (digit = codeAt(at) ^ ZERO) <= 9; at += 2) mantissa = 10 * mantissa + digit;
  let digits = i32(at - first) >> 1;
  if (digits > 0 && codeAt(at) === mark) {
    const fraction = (at += 2);
    for (; (digit = codeAt(at) ^ ZERO) <= 9; at += 2) mantissa = 10 * mantissa + digit;
    places = i32(at - fraction) >> 1;
    digits += places;
  }
  const last = at;
  if ((codeAt(at) | LOWER_CASE) === SMALL_E && digits > 0) {
    const sign = codeAt((at += 2)) === MINUS ? -1 : 1;
    if (sign < 0 || codeAt(at) === PLUS) at += 2;
    const from = at;
    let exponent = 0;
    for (; (digit = codeAt(at) ^ ZERO) <= 9 && exponent < 1000; at += 2) exponent = 10 * exponent + digit;
    places -= sign * exponent;
    if (at === from) digits = 0;
  }
  let value: f64 = NaN;
  if (digits > 0 && abs(places) <= MOST_PLACES) {
    // Both operands are exact, so one operation rounds correctly.
    const power = get<f64>(POWERS_OF_TEN, abs(places));
    if (digits <= EXACT_DIGITS) value = places < 0 ? f64(mantissa) * power : f64(mantissa) / power;
    else if (digits <= 2 * EXACT_DIGITS && places >= 0) value = longNumber(first, last, places);
  }
  store<f64>(out, f64(1 - 2 * negative) * value);
  return at;
}
