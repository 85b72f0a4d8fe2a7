/** Short-time Fourier power with a Hann window, at chosen frequencies only. */
export class Spectrogram {
  readonly #length: number;
  /** For each frequency, the window times a cosine and times a sine, each less its mean so that an offset adds nothing. */
  readonly #waves: Float64Array[][];

  /** `length` is the window's, in samples. */
  constructor(frequencies: number[], length: number, rate: number) {
    this.#length = length;
    const window = new Float64Array(length).map((_, at) => Math.sin((Math.PI * at) / length) ** 2);
    this.#waves = frequencies.map((frequency) =>
      [Math.cos, Math.sin].map((wave) => {
        const windowed = window.map((weight, at) => weight * wave((2 * Math.PI * frequency * at) / rate));
        const mean = windowed.reduce((sum, value) => sum + value) / length;
        return windowed.map((value) => value - mean);
      }),
    );
  }

  /** Frequencies × the windows that begin at `starts`. The unit is the same for all signals. */
  power(signal: Float64Array, starts: number[]): Float64Array {
    const power = new Float64Array(this.#waves.length * starts.length);
    let out = 0;
    for (const [cosine, sine] of this.#waves) {
      for (const start of starts) {
        let real = 0;
        let imaginary = 0;
        for (let at = 0; at < this.#length; at++) {
          real += cosine[at] * signal[start + at];
          imaginary += sine[at] * signal[start + at];
        }
        power[out++] = real * real + imaginary * imaginary;
      }
    }
    return power;
  }
}
