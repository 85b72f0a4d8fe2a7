/** (b0 + b1 z⁻¹ + b2 z⁻²) / (1 + a1 z⁻¹ + a2 z⁻²) */
export interface Biquad {
  b0: number;
  b1: number;
  b2: number;
  a1: number;
  a2: number;
}

type Complex = [re: number, im: number];

/** The upper poles of the fourth-order Butterworth low-pass with its cut-off at 1; the other two are their conjugates. */
const PROTOTYPE: Complex[] = [7, 5].map((k) => [Math.cos((k * Math.PI) / 8), Math.sin((k * Math.PI) / 8)]);
/** The notch's frequency over its width at −3 dB. */
const NOTCH_QUALITY = 30;

function squareRoot([re, im]: Complex): Complex {
  const [length, angle] = [Math.sqrt(Math.hypot(re, im)), Math.atan2(im, re) / 2];
  return [length * Math.cos(angle), length * Math.sin(angle)];
}

/** The bilinear transform, s = (z − 1) / (z + 1), of gain · numerator / ((s − pole)(s − conjugate)). */
function section([re, im]: Complex, gain: number, numerator: [number, number, number]): Biquad {
  const squared = re * re + im * im;
  const a0 = 1 - 2 * re + squared;
  const [b0, b1, b2] = numerator.map((term) => (gain * term) / a0);
  return { b0, b1, b2, a1: (2 * squared - 2) / a0, a2: (1 + 2 * re + squared) / a0 };
}

/** A fourth-order Butterworth band-pass, or a low-pass where `low` is 0. All in Hz, with low < high < rate / 2. */
export function butterworth(low: number, high: number, rate: number): Biquad[] {
  const [from, to] = [low, high].map((frequency) => Math.tan((Math.PI * frequency) / rate));
  if (low === 0) return PROTOTYPE.map(([re, im]) => section([re * to, im * to], to * to, [1, 2, 1]));
  const width = to - from;
  // Each prototype pole p becomes the two roots of s² − p · width · s + from · to.
  return PROTOTYPE.flatMap((pole) => {
    const [re, im] = pole.map((part) => (part * width) / 2);
    const root = squareRoot([re * re - im * im - from * to, 2 * re * im]);
    return [1, -1].map((sign) => section([re + sign * root[0], im + sign * root[1]], width, [1, 0, -1]));
  });
}

/** A second-order notch. In Hz, with frequency < rate / 2. */
export function notch(frequency: number, rate: number): Biquad[] {
  const centre = (2 * Math.PI * frequency) / rate;
  const gain = 1 / (1 + Math.tan(centre / NOTCH_QUALITY / 2));
  const middle = -2 * gain * Math.cos(centre);
  return [{ b0: gain, b1: middle, b2: gain, a1: middle, a2: 2 * gain - 1 }];
}
