/** The inner loop of reading a table: numbers such as -1.5e-3, straight from the text's code units. */

const [PLUS, MINUS, ZERO, SMALL_E, LOWER_CASE] = [43, 45, 48, 101, 32];
/** All that a 64-bit float holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const EXACT_DIGITS = 15;
const SPLITTER = 2 ** 27 + 1;

/** a · b − product, exactly, where `product` is the rounded a · b (Dekker's method). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * Up to 30 digits over 10 ** `places`, worked out in twice a float's precision. pandas and NumPy write 17 to 19 digits.
 * NaN where that precision cannot tell which way to round.
 */
function longNumber(codes: Uint16Array, from: number, to: number, places: number): number {
  let high = 0;
  let low = 0;
  let count = 0;
  for (let at = from; at < to; at++) {
    const digit = codes[at] - ZERO;
    // The decimal mark.
    if (digit < 0) continue;
    if (count++ < EXACT_DIGITS) high = 10 * high + digit;
    else low = 10 * low + digit;
  }
  const shift = POWERS_OF_TEN[count - EXACT_DIGITS];
  const shifted = high * shift;
  const whole = shifted + low;
  const wholeError = shifted - whole + low + productError(high, shift, shifted);
  const divisor = POWERS_OF_TEN[places];
  const quotient = whole / divisor;
  const product = quotient * divisor;
  const correction = (whole - product - productError(quotient, divisor, product) + wholeError) / divisor;
  const value = quotient + correction * (1 + 1e-9);
  return value === quotient + correction * (1 - 1e-9) ? value : NaN;
}

/**
 * Reads what it can of a number at `start` into `out[slot]`, and returns where it stopped. The result is the nearest
 * float, or NaN if this is no case for it. `codes` must end in a character that no number holds.
 */
export function readPlainNumber(
  codes: Uint16Array,
  start: number,
  mark: number,
  out: Float64Array,
  slot: number,
): number {
  // Without a branch, which the processor could not predict.
  const negative = +(codes[start] === MINUS);
  const first = start + negative;
  let at = first;
  let mantissa = 0;
  let places = 0;
  let digit: number;
  for (; (digit = codes[at] - ZERO) >= 0 && digit <= 9; at++) mantissa = 10 * mantissa + digit;
  let digits = at - first;
  if (digits > 0 && codes[at] === mark) {
    const fraction = ++at;
    for (; (digit = codes[at] - ZERO) >= 0 && digit <= 9; at++) mantissa = 10 * mantissa + digit;
    places = at - fraction;
    digits += places;
  }
  const last = at;
  if ((codes[at] | LOWER_CASE) === SMALL_E && digits > 0) {
    const sign = codes[++at] === MINUS ? -1 : 1;
    if (sign < 0 || codes[at] === PLUS) at++;
    const from = at;
    let exponent = 0;
    for (; (digit = codes[at] - ZERO) >= 0 && digit <= 9 && exponent < 1000; at++) exponent = 10 * exponent + digit;
    places -= sign * exponent;
    if (at === from) digits = 0;
  }
  let value = NaN;
  if (digits > 0 && Math.abs(places) < POWERS_OF_TEN.length) {
    // Both operands are exact, so one operation rounds correctly.
    if (digits <= EXACT_DIGITS)
      value = places < 0 ? mantissa * POWERS_OF_TEN[-places] : mantissa / POWERS_OF_TEN[places];
    else if (digits <= 2 * EXACT_DIGITS && places >= 0) value = longNumber(codes, first, last, places);
  }
  out[slot] = (1 - 2 * negative) * value;
  return at;
}
