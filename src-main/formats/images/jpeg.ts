/** JPEG. The header is read here, and the pixels by Skia's libjpeg-turbo. */
import { lumaChromaToRgb } from "../../../native-workers/linalg/pixels.ts";
import { viewOf } from "../bytes/disk.ts";
import { cutOff, type ImageFormat, latin1, type OpenImage, type Raster, unsupported } from "./raster.ts";
import { skiaPixels } from "./skia-pixels.ts";
import { exifOrientation } from "./tiff-tags.ts";

const MARKER = { progressive: 0xc2, huffman: 0xc4, scan: 0xda, jfif: 0xe0, exif: 0xe1, profile: 0xe2, adobe: 0xee };
const [START, SCAN, END] = [0xd8, MARKER.scan, 0xd9].map((marker) => Buffer.of(0xff, marker));
/** Encoders write about ten. Each costs a pass over the image, however few its bytes. */
const MOST_SCANS = 100;
/** What libjpeg gives the blocks that are left when the coded bits run out. */
const MID_GREY = 128;
const ANY_BITS = Buffer.alloc(256, 0x5a);
const ADOBE_RGB = Buffer.from("\xff\xee\0\x0eAdobe\0d\0\0\0\0\0", "latin1");

interface Segment {
  marker: number;
  /** With its marker and length. */
  whole: Uint8Array;
  body: Uint8Array;
}

/** The segments before the first scan. Bytes between them, and markers that have no body, are passed over. */
function readHeader(bytes: Buffer): { segments: Segment[]; rest: Buffer } {
  const segments: Segment[] = [];
  for (let at = 0; at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1];
    if (marker === MARKER.scan) return { segments, rest: bytes.subarray(at) };
    if (!(marker >= 0xc0 && marker < 0xff) || (marker >= 0xd0 && marker <= 0xd9)) continue;
    const whole = bytes.subarray(at, at + 2 + viewOf(bytes).getUint16(at + 2));
    segments.push({ marker, whole, body: whole.subarray(4) });
    at += whole.length - 1;
  }
  throw cutOff();
}

function checkScanCount(scans: Buffer): void {
  for (let count = 0, at = 0; at >= 0; at = scans.indexOf(SCAN, at + 1))
    if (++count > MOST_SCANS) throw unsupported(`over ${MOST_SCANS} JPEG scans`);
}

/** Without the orientation and the colour profile, which Skia would apply. */
function plainHeader(segments: Segment[], asRgb: boolean): Uint8Array[] {
  const dropped = [MARKER.exif, MARKER.profile, ...(asRgb ? [MARKER.jfif, MARKER.adobe] : [])];
  const kept = segments.filter(({ marker }) => !dropped.includes(marker)).map(({ whole }) => whole);
  return asRgb ? [START, ADOBE_RGB, ...kept] : [START, ...kept];
}

/** Three components are luma and chroma unless Adobe's segment, or their being named R, G and B, may say otherwise. */
function isPlainlyLumaChroma(segments: Segment[], frame: Segment): boolean {
  return latin1(frame.body, 6, 7) !== "R" && segments.every(({ marker }) => marker !== MARKER.adobe);
}

/** `lumaChroma` says whether colours are stored so, where a TIFF file around the JPEG stream knows better. */
export function openJpeg(bytes: Uint8Array, lumaChroma?: boolean): OpenImage {
  const { segments, rest } = readHeader(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  const frame = segments.find(({ marker }) => marker <= 0xcf && marker !== MARKER.huffman);
  if (!frame) throw cutOff();
  if (frame.marker > MARKER.progressive) throw unsupported("lossless or arithmetic JPEG coding");
  const [height, width] = [viewOf(frame.body).getUint16(1), viewOf(frame.body).getUint16(3)];
  const [bits, components, progressive] = [frame.body[0], frame.body[5], frame.marker === MARKER.progressive];
  // Skia would spend a fifth of its time on turning these to RGB, so it is told that they are RGB already.
  const isLumaChroma = components === 3 && (lumaChroma ?? isPlainlyLumaChroma(segments, frame));

  async function decode(): Promise<Raster> {
    if (bits !== 8) throw unsupported(`JPEG with ${bits} bits`);
    if (components !== 1 && components !== 3 && (components !== 4 || lumaChroma !== undefined))
      throw unsupported(`JPEG with ${components} colour components`);
    const end = rest.indexOf(END);
    const scans = end < 0 ? rest : rest.subarray(0, end);
    // Every block of 64 pixels takes at least one bit.
    if ((end < 0 && progressive) || (width * height) / 64 > 8 * scans.length) throw cutOff();
    checkScanCount(scans);
    const header = plainHeader(segments, isLumaChroma || lumaChroma !== undefined);
    const pixelsWith = async (...more: Uint8Array[]): Promise<Uint8Array> => {
      const pixels = await skiaPixels(Buffer.concat([...header, scans, ...more, END]), width, height);
      if (isLumaChroma) lumaChromaToRgb(pixels);
      return pixels;
    };
    const values = await pixelsWith();
    // The pixels of a whole file do not depend on the bits that follow it.
    const inDoubt = end < 0 || components === 4 || values.at(-4) === MID_GREY;
    if (inDoubt && Buffer.compare(values, await pixelsWith(ANY_BITS)) !== 0) throw cutOff();
    return { channels: 4, values, white: 255 };
  }

  const exif = segments.find(({ marker, body }) => marker === MARKER.exif && latin1(body, 0, 4) === "Exif");
  return { width, height, orientation: exifOrientation(exif?.body.subarray(6)), decode };
}

export const jpeg: ImageFormat = {
  name: "JPEG",
  extensions: ["jpg", "jpeg", "jpe", "jfif"],
  signature: /^\xff\xd8\xff/,
  open: (bytes) => openJpeg(bytes),
};
