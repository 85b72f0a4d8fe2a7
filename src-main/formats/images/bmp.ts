/** BMP. The header is read here, and the pixels by Skia. */
import { viewOf } from "../bytes/disk.ts";
import { cutOff, type ImageFormat, type Raster, unsupported } from "./raster.ts";
import { skiaPixels } from "./skia-pixels.ts";

const COMPRESSIONS = { none: [0, 3, 6], runs: [1, 2] };
const FILE_HEADER_BYTES = 14;
/** The size of OS/2's header, which has 16-bit dimensions and no compression. */
const CORE_HEADER_BYTES = 12;
/** Runs reach 128 pixels a byte. Skips reach further, but a file of little else is a false claim. */
const MOST_PIXELS_PER_BYTE = 4096;

export const bmp: ImageFormat = {
  name: "BMP",
  extensions: ["bmp", "dib"],
  // The size of the second header tells it from a text that starts with "BM".
  signature: /^BM.{12}[\f(48@l|]\0\0\0/s,
  open(bytes) {
    const view = viewOf(bytes);
    const [pixelsAt, headerBytes] = [view.getUint32(10, true), view.getUint32(14, true)];
    const core = headerBytes === CORE_HEADER_BYTES;
    const width = core ? view.getUint16(18, true) : view.getInt32(18, true);
    const height = Math.abs(core ? view.getUint16(20, true) : view.getInt32(22, true));
    const [bits, compression] = [view.getUint16(core ? 24 : 28, true), core ? 0 : view.getUint32(30, true)];

    /** Rows are padded to four bytes, though the last may not be. */
    async function decodeRows(): Promise<Uint8Array> {
      const stride = 4 * Math.ceil((width * bits) / 32);
      if (pixelsAt + (height - 1) * stride + Math.ceil((width * bits) / 8) > bytes.length) throw cutOff();
      return skiaPixels(Buffer.concat([bytes], pixelsAt + height * stride), width, height);
    }

    /** Pixels that the runs skip take the palette's first colour, where Skia leaves them clear. */
    async function decodeRuns(): Promise<Uint8Array> {
      if (pixelsAt + view.getUint32(34, true) > bytes.length) throw cutOff();
      if (width * height > MOST_PIXELS_PER_BYTE * bytes.length) throw cutOff();
      const values = await skiaPixels(bytes, width, height);
      const [blue, green, red] = bytes.subarray(FILE_HEADER_BYTES + headerBytes);
      for (let at = 0; at < values.length; at += 4) if (values[at + 3] === 0) values.set([red, green, blue, 255], at);
      return values;
    }

    async function decode(): Promise<Raster> {
      const inRuns = COMPRESSIONS.runs.includes(compression);
      if (!inRuns && !COMPRESSIONS.none.includes(compression)) throw unsupported(`BMP compression ${compression}`);
      return { channels: 4, values: await (inRuns ? decodeRuns() : decodeRows()), white: 255 };
    }

    return { width, height, orientation: 1, decode };
  },
};
