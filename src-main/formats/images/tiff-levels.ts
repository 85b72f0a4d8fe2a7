import { swapBytes, viewOf } from "../bytes/disk.ts";
import { allocateLevels, cutOff, damaged, type Levels, type Raster, unpackBits, unsupported } from "./raster.ts";
import { codecOf } from "./tiff-codecs.ts";
import type { Directory } from "./tiff-tags.ts";

const FORMAT = { unsigned: 1, signed: 2, float: 3 };
const PREDICTOR = { difference: 2, float: 3 };
const MOST_SAMPLES_PER_PIXEL = 16;
/** Small images are often stored in one tile that is larger than they are. */
const LARGE_TILE_PIXELS = 2048 * 2048;

type Tiling = { tileWidth: number; tileHeight: number; offsets: number[]; byteCounts: number[] };
type Getter = (view: DataView, at: number) => number;
/** By format and bits, for big-endian bytes: the kinds of sample that are measurements, with no level for white. */
const MEASUREMENTS = new Map<string, Getter>([
  [`${FORMAT.unsigned}/32`, (view, at) => view.getUint32(at)],
  [`${FORMAT.signed}/8`, (view, at) => view.getInt8(at)],
  [`${FORMAT.signed}/16`, (view, at) => view.getInt16(at)],
  [`${FORMAT.signed}/32`, (view, at) => view.getInt32(at)],
  [`${FORMAT.float}/32`, (view, at) => view.getFloat32(at)],
  [`${FORMAT.float}/64`, (view, at) => view.getFloat64(at)],
]);

const REVERSED_BITS = Uint8Array.from({ length: 256 }, (_, byte) =>
  parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2),
);

/** Undoes the predictor and leaves the row's samples big-endian. `size` is a sample's bytes, `step` a pixel's samples. */
function restoreRow(row: Uint8Array, predictor: number, littleEndian: boolean, size: number, step: number): void {
  if (predictor === PREDICTOR.float) {
    // Differences of bytes, sorted so that all samples' highest bytes come first.
    for (let at = step; at < row.length; at++) row[at] += row[at - step];
    const [sorted, count] = [new Uint8Array(row), row.length / size];
    for (let at = 0; at < row.length; at++) row[at] = sorted[(at % size) * count + Math.floor(at / size)];
    return;
  }
  if (littleEndian) swapBytes(row, size);
  if (predictor !== PREDICTOR.difference) return;
  for (let sample = step * size; sample < row.length; sample += size) {
    for (let at = sample + size - 1, carry = 0; at >= sample; at--, carry >>= 8) {
      carry += row[at] + row[at - step * size];
      row[at] = carry;
    }
  }
}

/** Strips are tiles as wide as the image. Where channels are stored apart, each has its own run of tiles. */
function readTiling(tags: Directory, width: number, height: number): Tiling {
  const tiled = tags.first("tileWidth", 0) > 0;
  const tileWidth = tags.first("tileWidth", width);
  const tileHeight = tiled ? tags.first("tileHeight", 0) : Math.min(height, tags.first("rowsPerStrip", 0) || height);
  const pixels = tileWidth * tileHeight;
  if (pixels < 1 || pixels > Math.max(LARGE_TILE_PIXELS, 2 * width * height))
    throw damaged("its tiles have an impossible size");
  const piece = tiled ? "tile" : "strip";
  return { tileWidth, tileHeight, offsets: tags.all(`${piece}Offsets`), byteCounts: tags.all(`${piece}ByteCounts`) };
}

/** The first `channels` samples of every pixel. */
export async function readLevels(bytes: Uint8Array, tags: Directory, channels: number): Promise<Raster> {
  const [width, height, samples] = [tags.first("width", 0), tags.first("height", 0), tags.first("samplesPerPixel", 1)];
  const [bits, format] = [tags.first("bits", 1), tags.first("sampleFormat", FORMAT.unsigned)];
  const measure = MEASUREMENTS.get(`${format}/${bits}`);
  if (!measure && (format !== FORMAT.unsigned || bits < 1 || bits > 16))
    throw unsupported(`${bits}-bit TIFF samples of format ${format}`);
  if (tags.all("bits").some((other) => other !== bits)) throw unsupported("channels of different depths");
  if (samples > MOST_SAMPLES_PER_PIXEL) throw unsupported(`${samples} channels`);
  const codec = codecOf(tags.first("compression", 1));
  if (codec.bilevel && bits * samples !== 1) throw damaged("its compression does not fit its pixels");
  const predictor = codec.predicts ? tags.first("predictor", 1) : 1;
  if (predictor > PREDICTOR.float || (predictor > 1 && bits % 8 !== 0))
    throw unsupported(`TIFF predictor ${predictor} with ${bits} bits`);

  const { tileWidth, tileHeight, offsets, byteCounts } = readTiling(tags, width, height);
  const [planes, step] = tags.first("planarConfiguration", 1) === 2 ? [channels, 1] : [1, samples];
  const [across, down] = [Math.ceil(width / tileWidth), Math.ceil(height / tileHeight)];
  const rowBytes = Math.ceil((tileWidth * step * bits) / 8);
  if (offsets.length < planes * across * down || planes * across * height * rowBytes > codec.bestRatio * bytes.length)
    throw cutOff();

  const allocate = (count: number): Levels => (measure ? new Float32Array(count) : allocateLevels(bits, count));
  const [values, line] = [allocate(width * height * channels), allocate(tileWidth * step)];
  const [size, kept] = [bits % 8 === 0 ? bits / 8 : 1, Math.min(step, channels)];
  for (let tile = 0; tile < planes * across * down; tile++) {
    const [left, top] = [(tile % across) * tileWidth, (Math.floor(tile / across) % down) * tileHeight];
    const [plane, rows] = [Math.floor(tile / (across * down)), Math.min(tileHeight, height - top)];
    let packed = bytes.subarray(offsets[tile], offsets[tile] + (byteCounts[tile] ?? Infinity));
    if (tags.first("fillOrder", 1) === 2) packed = packed.map((byte) => REVERSED_BITS[byte]);
    const unpacked = await codec.unpack(packed, { width: tileWidth, rowBytes, rows, fullRows: tileHeight }, tags);
    if (unpacked.length < rows * rowBytes) throw cutOff();
    const [view, columns] = [viewOf(unpacked), Math.min(tileWidth, width - left)];
    for (let y = 0, start = 0; y < rows; y++, start += rowBytes) {
      restoreRow(unpacked.subarray(start, start + rowBytes), predictor, tags.littleEndian, size, step);
      if (measure) for (let at = 0; at < line.length; at++) line[at] = measure(view, start + at * size);
      else unpackBits(unpacked, start, bits, line);
      for (let x = 0, to = ((top + y) * width + left) * channels + plane; x < columns; x++, to += channels) {
        for (let channel = 0; channel < kept; channel++) values[to + channel] = line[x * step + channel];
      }
    }
  }
  return { channels, values, white: measure ? null : 2 ** bits - 1 };
}
