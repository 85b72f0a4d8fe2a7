import {
  allocateLevels,
  cutOff,
  damaged,
  type ImageFormat,
  invert,
  type Levels,
  type Raster,
  unpackBits,
} from "./raster.ts";

const [LINE_FEED, RETURN, SPACE, HASH, ZERO] = Buffer.from("\n\r #0");

/** Reads decimal numbers between white space and comments. */
class Numbers {
  readonly #bytes: Uint8Array;
  at = 2;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  next(mostDigits: number = 10): number {
    const bytes = this.#bytes;
    for (let comment = false; comment || bytes[this.at] <= SPACE || bytes[this.at] === HASH; this.at++) {
      if (this.at >= bytes.length) break;
      if (bytes[this.at] === HASH) comment = true;
      else if (bytes[this.at] === LINE_FEED || bytes[this.at] === RETURN) comment = false;
    }
    if (this.at >= bytes.length) throw cutOff();
    const start = this.at;
    let value = 0;
    while (this.at < start + mostDigits && bytes[this.at] >= ZERO && bytes[this.at] <= ZERO + 9) {
      value = 10 * value + bytes[this.at++] - ZERO;
    }
    if (this.at === start) throw damaged("it has text where a number should be");
    return value;
  }
}

/** Netpbm's P1 to P3 are text and P4 to P6 binary: of each, a bitmap, a grey image and a colour image. */
export const pnm: ImageFormat = {
  name: "PGM/PPM",
  extensions: ["pgm", "ppm", "pbm", "pnm"],
  signature: /^P[1-6]\s+[\d#]/,
  open(bytes) {
    const kind = bytes[1] - ZERO;
    const [bitmap, channels] = [kind % 3 === 1, kind % 3 === 0 ? 3 : 1];
    const numbers = new Numbers(bytes);
    const [width, height, white] = [numbers.next(), numbers.next(), bitmap ? 1 : numbers.next()];
    if (white < 1 || white > 65535) throw damaged("its highest level is not between 1 and 65,535");
    const [headerEnd, rowLength] = [numbers.at, width * channels];
    const bits = bitmap ? 1 : white > 255 ? 16 : 8;
    const tooBright = (): Error => damaged(`a pixel exceeds its highest level, ${white}`);

    function readText(): Levels {
      if (height * rowLength > bytes.length) throw cutOff();
      numbers.at = headerEnd;
      return allocateLevels(bits, height * rowLength).map(() => {
        const level = bitmap ? numbers.next(1) : numbers.next();
        if (level > white) throw tooBright();
        return level;
      });
    }

    function readBinary(): Levels {
      const rowBytes = Math.ceil((rowLength * bits) / 8);
      const spare = bytes.length - headerEnd - height * rowBytes;
      if (spare < 1) throw cutOff();
      // One byte ends the header, but programs on Windows write two.
      const start =
        headerEnd + (spare > 1 && bytes[headerEnd] === RETURN && bytes[headerEnd + 1] === LINE_FEED ? 2 : 1);
      const values = allocateLevels(bits, height * rowLength);
      for (let y = 0; y < height; y++) {
        unpackBits(bytes, start + y * rowBytes, bits, values.subarray(y * rowLength, (y + 1) * rowLength));
      }
      if (white < 2 ** bits - 1 && values.some((level) => level > white)) throw tooBright();
      return values;
    }

    function decode(): Raster {
      const values = kind <= 3 ? readText() : readBinary();
      if (bitmap) invert(values, white);
      return { channels, values, white };
    }

    return { width, height, orientation: 1, decode };
  },
};
