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

/** Reads the decimal number that follows any white space and comments at the cursor, and moves that past it. */
function nextNumber(bytes: Uint8Array, cursor: { at: number }, mostDigits: number = 10): number {
  let { at } = cursor;
  for (let comment = false; at < bytes.length && (comment || bytes[at] <= SPACE || bytes[at] === HASH); at++) {
    if (bytes[at] === HASH) comment = true;
    else if (bytes[at] === LINE_FEED || bytes[at] === RETURN) comment = false;
  }
  if (at >= bytes.length) throw cutOff();
  const start = at;
  let value = 0;
  while (at < start + mostDigits && bytes[at] >= ZERO && bytes[at] <= ZERO + 9) value = 10 * value + bytes[at++] - ZERO;
  if (at === start) throw damaged("it has text where a number should be");
  cursor.at = at;
  return value;
}

/** Netpbm's P1 to P3 are text and P4 to P6 binary: of each, a bitmap, a grey image and a colour image. */
export const pnm: ImageFormat = {
  name: "PGM/PPM",
  extensions: ["pgm", "ppm", "pbm", "pnm"],
  signature: /^P[1-6]\s+[\d#]/,
  open(bytes) {
    const kind = bytes[1] - ZERO;
    const [bitmap, channels] = [kind % 3 === 1, kind % 3 === 0 ? 3 : 1];
    const header = { at: 2 };
    const next = (): number => nextNumber(bytes, header);
    const [width, height, white] = [next(), next(), bitmap ? 1 : next()];
    if (white < 1 || white > 65535) throw damaged("its highest level is not between 1 and 65,535");
    const [headerEnd, rowLength] = [header.at, width * channels];
    const bits = bitmap ? 1 : white > 255 ? 16 : 8;
    const tooBright = (): Error => damaged(`a pixel exceeds its highest level, ${white}`);

    function readText(): Levels {
      if (height * rowLength > bytes.length) throw cutOff();
      const cursor = { at: headerEnd };
      return allocateLevels(bits, height * rowLength).map(() => {
        const level = nextNumber(bytes, cursor, bitmap ? 1 : undefined);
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
