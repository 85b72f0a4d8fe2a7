/** The largest factor by which a rate can be raised or lowered. */
export const MOST_RESAMPLING = 5000;
const KAISER_BETA = 5;
/** The filter reaches this many zero crossings to each side. */
const CROSSINGS = 10;

/** The last convergent of the continued fraction whose terms stay within MOST_RESAMPLING. */
function asFraction(ratio: number): [up: number, down: number] {
  let [up, down, earlierUp, earlierDown] = [1, 0, 0, 1];
  for (let rest = ratio; ; rest = 1 / (rest - Math.floor(rest))) {
    const [nextUp, nextDown] = [Math.floor(rest) * up + earlierUp, Math.floor(rest) * down + earlierDown];
    if (!(Math.max(nextUp, nextDown) <= MOST_RESAMPLING)) return [up, down];
    [up, down, earlierUp, earlierDown] = [nextUp, nextDown, up, down];
  }
}

/** The modified Bessel function I₀, by its power series. */
function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-17 * sum; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

/** A Kaiser-windowed sinc that cuts off at the lower of the two Nyquist frequencies. */
function lowPass(up: number, down: number): Float64Array {
  const spacing = Math.max(up, down);
  const reach = CROSSINGS * spacing;
  const taps = Float64Array.from({ length: 2 * reach + 1 }, (_, at) => {
    const angle = (Math.PI * (at - reach)) / spacing;
    return (angle === 0 ? 1 : Math.sin(angle) / angle) * bessel(KAISER_BETA * Math.sqrt(1 - (at / reach - 1) ** 2));
  });
  const sum = taps.reduce((total, tap) => total + tap);
  return taps.map((tap) => (tap * up) / sum);
}

/** The mean of the finite values; NaN if there are none. */
export function finiteMean(values: Float64Array): number {
  let sum = 0;
  let count = 0;
  for (let at = 0; at < values.length; at++) {
    if (!Number.isFinite(values[at])) continue;
    sum += values[at];
    count++;
  }
  return sum / count;
}

/** Fills `out` at the new rate, starting at the old sample `origin`, which may be a fraction. */
export type Sampler = (origin: number, out: Float64Array) => void;

/**
 * Polyphase resampling with the filter of SciPy's `resample_poly`. It computes only the samples asked for, on a grid
 * that starts wherever the caller says, so that a trial stays locked to its event however low the new rate is.
 */
export class Resampler {
  readonly #up: number;
  readonly #down: number;
  readonly #taps: Float64Array;

  constructor(fromRate: number, toRate: number) {
    [this.#up, this.#down] = asFraction(toRate / fromRate);
    this.#taps = this.#up === this.#down ? Float64Array.of(1) : lowPass(this.#up, this.#down);
  }

  /** Beyond its ends the signal counts as its mean. */
  over(signal: Float64Array): Sampler {
    const [up, down, taps] = [this.#up, this.#down, this.#taps];
    const reach = (taps.length - 1) / 2;
    // The filter's phases differ a little in gain, which would turn an amplifier's offset of millivolts into a ripple.
    const level = up === down ? 0 : finiteMean(signal);
    return (origin, out) => {
      const start = Math.round(origin * up);
      if (up === down && start >= 0 && start + out.length <= signal.length) {
        out.set(signal.subarray(start, start + out.length));
        return;
      }
      for (let at = 0; at < out.length; at++) {
        const centre = start + at * down;
        const first = Math.max(0, Math.ceil((centre - reach) / up));
        const last = Math.min(signal.length - 1, Math.floor((centre + reach) / up));
        let sum = 0;
        for (let old = first, tap = first * up - centre + reach; old <= last; old++, tap += up) {
          sum += taps[tap] * (signal[old] - level);
        }
        out[at] = sum + level;
      }
    };
  }
}
