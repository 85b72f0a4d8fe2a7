/** PNG, by pngjs. Skia would cut 16 bits to 8, and fast-png misreads interlaced files of under 8 bits. */
import * as zlib from "node:zlib";
import { bytesInMemory, viewOf } from "../bytes/disk.ts";
import { inflateToSize } from "../bytes/inflate.ts";
import { cutOff, damaged, type ImageFormat, latin1, type Raster } from "./raster.ts";
import { exifOrientation } from "./tiff-tags.ts";

const SIGNATURE_BYTES = 8;
const INDEXED = 3;
/** By colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
/** The chunks that say what the pixels mean. Those of the pixels themselves carry zlib's own checksum. */
const DESCRIPTIONS = ["IHDR", "PLTE", "tRNS"];
/** Each pass's first column and row, and its steps across and down. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function readChunks(bytes: Uint8Array): Map<string, Uint8Array[]> {
  const view = viewOf(bytes);
  const chunks = new Map<string, Uint8Array[]>([...DESCRIPTIONS, "eXIf", "IDAT"].map((type) => [type, []]));
  for (let at = SIGNATURE_BYTES; at + 12 <= bytes.length;) {
    const [type, end] = [latin1(bytes, at + 4, at + 8), at + 8 + view.getUint32(at)];
    if (type === "IEND" || end + 4 > bytes.length) break;
    if (DESCRIPTIONS.includes(type) && zlib.crc32(bytes.subarray(at + 4, end)) !== view.getUint32(end))
      throw damaged(`its ${type} chunk fails its checksum`);
    chunks.get(type)?.push(bytes.subarray(at + 8, end));
    at = end + 4;
  }
  return chunks;
}

/** With a blank for its checksum. */
function chunk(type: string, body?: Uint8Array): Uint8Array[] {
  if (!body) return [];
  const head = Buffer.from(`\0\0\0\0${type}`);
  head.writeUInt32BE(body.length);
  return [head, body, new Uint8Array(4)];
}

/** The bytes that the pixels unpack to: each row of each pass has one more, for its filter. */
function unpackedSize(width: number, height: number, pixelBits: number, interlaced: boolean): number {
  return (interlaced ? ADAM7 : [[0, 0, 1, 1]]).reduce((total, [left, top, across, down]) => {
    const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
    return columns > 0 ? total + rows * (1 + Math.ceil((columns * pixelBits) / 8)) : total;
  }, 0);
}

export const png: ImageFormat = {
  name: "PNG",
  extensions: ["png"],
  signature: /^\x89PNG/,
  open(bytes) {
    const chunks = readChunks(bytes);
    const head = chunks.get("IHDR")?.[0];
    if (!head) throw cutOff();
    const [width, height] = [viewOf(head).getUint32(0), viewOf(head).getUint32(4)];
    const [bits, colourType, , , interlace] = head.subarray(8);
    if (!CHANNELS[colourType] || bits > (colourType === INDEXED ? 8 : 16))
      throw damaged("its header gives an impossible colour type");

    async function decode(): Promise<Raster> {
      // pngjs unpacks without a bound, and misses pixels that end early. So it is handed pixels that are already unpacked.
      const range = bytesInMemory(Buffer.concat(chunks.get("IDAT") ?? []));
      const size = unpackedSize(width, height, bits * CHANNELS[colourType], interlace === 1);
      const rows = inflateToSize({ name: "The image", codec: "zlib", range }, size);
      if (!rows) throw damaged("its pixels are cut off or do not unpack");
      const plain = Buffer.concat([
        bytes.subarray(0, SIGNATURE_BYTES),
        ...DESCRIPTIONS.flatMap((type) => chunk(type, chunks.get(type)?.[0])),
        ...chunk("IDAT", zlib.deflateSync(rows, { level: 0, chunkSize: size + 1024 })),
        ...chunk("IEND", new Uint8Array()),
      ]);
      const { PNG } = await import("pngjs");
      try {
        const { data } = PNG.sync.read(plain, { checkCRC: false, skipRescale: true });
        return { channels: 4, values: data, white: colourType === INDEXED ? 255 : 2 ** bits - 1 };
      } catch {
        throw damaged("its pixels do not fit its header or its palette");
      }
    }

    return { width, height, orientation: exifOrientation(chunks.get("eXIf")?.[0]), decode };
  },
};
