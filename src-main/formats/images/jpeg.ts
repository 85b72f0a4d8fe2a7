/** JPEG. Not jpeg-js, which takes three times as long and is over 30 levels from libjpeg where colour is subsampled. */
import { viewOf } from "../bytes/disk.ts";
import { type HuffmanTable, huffmanTable, nextMarker, ScanBits } from "./jpeg-bits.ts";
import { interleave, lumaChromaToRgb, planeOf } from "./jpeg-pixels.ts";
import { type Component, type Scan, ScanReader } from "./jpeg-scan.ts";
import {
  cutOff,
  damaged,
  type ImageFormat,
  inksToRgb,
  invert,
  latin1,
  type OpenImage,
  type Raster,
  unpackBits,
  unsupported,
} from "./raster.ts";
import { exifOrientation } from "./tiff-tags.ts";

const MARKER = {
  progressive: 0xc2,
  huffman: 0xc4,
  end: 0xd9,
  scan: 0xda,
  quantisers: 0xdb,
  restarts: 0xdd,
  jfif: 0xe0,
  exif: 0xe1,
  adobe: 0xee,
};
/** Encoders write about ten. Each costs a pass over the image, however few its bytes. */
const MOST_SCANS = 100;

interface Segment {
  marker: number;
  body: Uint8Array;
  /** Where the next segment, or a scan's coded bits, begin. */
  end: number;
}

/** Null at the end of the file. Bytes between segments, and markers that have no body, are passed over. */
function nextSegment(bytes: Uint8Array, from: number): Segment | null {
  for (let at = nextMarker(bytes, from); at < bytes.length; at = nextMarker(bytes, at + 2)) {
    const marker = bytes[at + 1];
    if (marker === MARKER.end) return { marker, body: new Uint8Array(), end: at + 2 };
    if (marker < 0xc0 || (marker >= 0xd0 && marker <= 0xd8)) continue;
    const end = at + 2 + ((bytes[at + 2] << 8) | bytes[at + 3]);
    if (end > bytes.length) throw cutOff();
    return { marker, body: bytes.subarray(at + 4, end), end };
  }
  return null;
}

function readComponents(frame: Uint8Array, width: number, height: number, fileSize: number): Component[] {
  if (frame[0] !== 8) throw unsupported(`JPEG with ${frame[0]} bits`);
  if (![1, 3, 4].includes(frame[5])) throw unsupported(`JPEG with ${frame[5]} colour components`);
  const entries = Array.from({ length: frame[5] }, (_, index) => {
    const [id, sampling, quantiser] = frame.subarray(6 + 3 * index);
    const [across, down] = [sampling >> 4, sampling & 15];
    if (Math.min(across, down) < 1 || Math.max(across, down) > 4) throw damaged("its header is impossible");
    return { id, across, down, quantiser };
  });
  const mostAcross = Math.max(...entries.map(({ across }) => across));
  const mostDown = Math.max(...entries.map(({ down }) => down));
  return entries.map((entry) => {
    const own = {
      width: Math.ceil((width * entry.across) / mostAcross),
      height: Math.ceil((height * entry.down) / mostDown),
    };
    // Every block takes at least one bit.
    if ((own.width * own.height) / 64 > 8 * fileSize) throw cutOff();
    const blocksPerRow = Math.ceil(width / (8 * mostAcross)) * entry.across;
    const blocks = blocksPerRow * Math.ceil(height / (8 * mostDown)) * entry.down;
    return { ...entry, ...own, blocksPerRow, coefficients: new Int16Array(64 * blocks) };
  });
}

/** Tables are keyed as in the file: 0x00 to 0x03 for first coefficients, 0x10 to 0x13 for the others. */
function readHuffmanTables(body: Uint8Array, tables: Map<number, HuffmanTable>): void {
  for (let at = 0; at + 17 <= body.length;) {
    const counts = body.subarray(at + 1, at + 17);
    const end = counts.reduce((total, count) => total + count, at + 17);
    if (end > body.length) throw damaged("a table of its codes is cut short");
    tables.set(body[at], huffmanTable(counts, body.subarray(at + 17, end)));
    at = end;
  }
}

function readQuantisers(body: Uint8Array, quantisers: Map<number, Uint16Array>): void {
  for (let at = 0; at + 65 <= body.length;) {
    const [bits, steps] = [body[at] >> 4 ? 16 : 8, new Uint16Array(64)];
    unpackBits(body, at + 1, bits, steps);
    quantisers.set(body[at] & 15, steps);
    at += 1 + 8 * bits;
  }
}

function readScanHeader(
  body: Uint8Array,
  components: Component[],
  tables: Map<number, HuffmanTable>,
  progressive: boolean,
): Omit<Scan, "restartInterval"> {
  const unused = new Set(components);
  const parts = Array.from({ length: body[0] }, (_, index) => {
    const [id, keys] = body.subarray(1 + 2 * index);
    const component = [...unused].find((candidate) => candidate.id === id);
    if (!component) throw damaged("a scan names an unknown colour component");
    unused.delete(component);
    return { component, dc: tables.get(keys >> 4), ac: tables.get(0x10 | (keys & 15)) };
  });
  const [from, to, bitRange] = progressive ? body.subarray(1 + 2 * parts.length) : [0, 63, 0];
  if (parts.length === 0 || !(from <= to && to < 64)) throw damaged("a scan's header is impossible");
  return { parts, from, to, shift: bitRange & 15, refines: bitRange >> 4 > 0, progressive };
}

/** Reads every scan into the components' coefficients, and gives each component's pixels. */
function readPlanes(bytes: Uint8Array, components: Component[], progressive: boolean): Uint8Array[] {
  const tables = new Map<number, HuffmanTable>();
  const quantisers = new Map<number, Uint16Array>();
  /** A component keeps the quantiser that stood at its first scan. */
  const begun = new Map<Component, Uint16Array | undefined>();
  let [at, scans, restartInterval] = [0, 0, 0];
  while (progressive || begun.size < components.length) {
    const segment = nextSegment(bytes, at);
    if (!segment) throw cutOff();
    const { marker, body } = segment;
    at = segment.end;
    if (marker === MARKER.end) break;
    if (marker === MARKER.huffman) readHuffmanTables(body, tables);
    else if (marker === MARKER.quantisers) readQuantisers(body, quantisers);
    else if (marker === MARKER.restarts) restartInterval = viewOf(body).getUint16(0);
    else if (marker === MARKER.scan) {
      if (++scans > MOST_SCANS) throw unsupported(`over ${MOST_SCANS} JPEG scans`);
      const scan = { ...readScanHeader(body, components, tables, progressive), restartInterval };
      for (const { component } of scan.parts) {
        if (!begun.has(component)) begun.set(component, quantisers.get(component.quantiser));
      }
      const bits = new ScanBits(bytes, at);
      new ScanReader(bits, scan).read();
      at = bits.at;
    }
  }
  return components.map((component) => {
    const quantiser = begun.get(component);
    if (!quantiser) throw damaged("a colour component is incomplete");
    return planeOf(component, quantiser);
  });
}

/** `lumaChroma` says whether colours are stored so, where a TIFF file around the JPEG stream knows better. */
export function openJpeg(bytes: Uint8Array, lumaChroma?: boolean): OpenImage {
  const header: Segment[] = [];
  for (let next = nextSegment(bytes, 0); next && next.marker !== MARKER.scan; next = nextSegment(bytes, next.end)) {
    header.push(next);
  }
  const tagged = (wanted: number, tag: string): Uint8Array | undefined =>
    header.find(({ marker, body }) => marker === wanted && latin1(body, 0, tag.length) === tag)?.body;
  const frame = header.find(({ marker }) => marker <= 0xcf && marker !== MARKER.huffman);
  if (!frame) throw cutOff();
  if (frame.marker > MARKER.progressive) throw unsupported("lossless or arithmetic JPEG coding");
  const [height, width] = [viewOf(frame.body).getUint16(1), viewOf(frame.body).getUint16(3)];

  const decode = (): Raster => {
    const components = readComponents(frame.body, width, height, bytes.length);
    const planes = readPlanes(bytes, components, frame.marker === MARKER.progressive);
    const [values, channels] = [interleave(components, planes, width, height), components.length];
    const adobeTransform = tagged(MARKER.adobe, "Adobe")?.[11];
    if (channels === 4 && lumaChroma === undefined) {
      // Adobe stores inks inverted; its luma and chroma are of the inks inverted once more.
      if (adobeTransform === 2) {
        lumaChromaToRgb(values, channels);
        for (let ink = 0; ink < 3; ink++) invert(values.subarray(ink), 255, channels);
      }
      return inksToRgb(values, 255);
    }
    const namedRgb = String.fromCharCode(...components.map(({ id }) => id)) === "RGB";
    const storedRgb = !tagged(MARKER.jfif, "JFIF") && (adobeTransform === undefined ? namedRgb : adobeTransform === 0);
    if (channels === 3 && (lumaChroma ?? !storedRgb)) lumaChromaToRgb(values, channels);
    return { channels, values, white: 255 };
  };

  return { width, height, orientation: exifOrientation(tagged(MARKER.exif, "Exif")?.subarray(6)), decode };
}

export const jpeg: ImageFormat = {
  name: "JPEG",
  extensions: ["jpg", "jpeg", "jpe", "jfif"],
  signature: /^\xff\xd8\xff/,
  open: (bytes) => openJpeg(bytes),
};
