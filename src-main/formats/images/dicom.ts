/** Uncompressed DICOM. dicom-parser finds the elements; part 3 of the standard, section C.7.6.3, says what they mean. */
import parser, { type DataSet } from "dicom-parser";
import { decodeNumbers, type ElementType } from "../arrays/elements.ts";
import { allocateLevels, cutOff, damaged, ImageFault, type ImageFormat, type Raster } from "./raster.ts";

const TAG = {
  syntax: "x00020010",
  patient: "x00100020",
  samples: "x00280002",
  photometric: "x00280004",
  planar: "x00280006",
  frames: "x00280008",
  rows: "x00280010",
  columns: "x00280011",
  bitsAllocated: "x00280100",
  bitsStored: "x00280101",
  signed: "x00280103",
  intercept: "x00281052",
  slope: "x00281053",
  pixels: "x7fe00010",
};
/** Where an enhanced, multi-frame file keeps its rescaling: for all frames, or for each. */
const GROUPS = { shared: "x52009229", perFrame: "x52009230", rescaling: "x00289145" };
const BIG_ENDIAN = "1.2.840.10008.1.2.2";
const UNCOMPRESSED = ["1.2.840.10008.1.2", "1.2.840.10008.1.2.1", BIG_ENDIAN];
const CHANNELS = new Map([
  ["MONOCHROME1", 1],
  ["MONOCHROME2", 1],
  ["RGB", 3],
]);
const WORDS: Partial<Record<number, ElementType>> = { 8: "uint8", 16: "uint16", 32: "uint32" };

function parse(bytes: Uint8Array): { tags: DataSet; syntax: string } {
  try {
    const syntax = parser.readPart10Header(bytes).string(TAG.syntax) ?? "";
    if (UNCOMPRESSED.includes(syntax)) return { tags: parser.parseDicom(bytes, { untilTag: TAG.pixels }), syntax };
  } catch {
    throw damaged("its DICOM elements are cut off or out of place");
  }
  throw new ImageFault("is compressed DICOM, which cannot be read. Unpack it, as with `gdcmconv --raw`.");
}

/** From stored values to the modality's unit, such as Hounsfield's. */
function rescalingOf(tags: DataSet, frame: number): [slope: number, intercept: number] {
  const item = (set: DataSet | undefined, tag: string, at: number): DataSet | undefined =>
    set?.elements[tag]?.items?.[at]?.dataSet;
  const groups = [item(tags, GROUPS.perFrame, frame), item(tags, GROUPS.shared, 0)];
  const holder = groups.map((group) => item(group, GROUPS.rescaling, 0)).find(Boolean) ?? tags;
  const [slope, intercept] = [holder.floatString(TAG.slope) ?? 1, holder.floatString(TAG.intercept) ?? 0];
  if (!Number.isFinite(slope + intercept)) throw damaged("its rescaling is no number");
  return [slope, intercept];
}

function decode(bytes: Uint8Array, tags: DataSet, syntax: string, pixels: number, frame: number): Raster {
  const photometric = tags.string(TAG.photometric) ?? "";
  const allocated = tags.uint16(TAG.bitsAllocated) as number;
  const [channels, type] = [CHANNELS.get(photometric), WORDS[allocated]];
  if (!channels || !type)
    throw new ImageFault(`has ${photometric} pixels of ${allocated} bits, which cannot be read. Save it as PNG.`);
  const bits = tags.uint16(TAG.bitsStored) ?? allocated;
  if (bits < 1 || bits > allocated || (tags.uint16(TAG.samples) ?? 1) !== channels)
    throw damaged("its header is impossible");
  const { dataOffset, length, vr } = tags.elements[TAG.pixels];
  const size = (pixels * channels * allocated) / 8;
  const all = bytes.subarray(dataOffset, dataOffset + length);
  // Bytes that are stored as words are swapped in pairs too.
  const inPairs = syntax === BIG_ENDIAN && allocated === 8 && vr === "OW";
  const stored = (inPairs ? all.map((_, at) => all[at ^ 1]) : all).subarray(frame * size, (frame + 1) * size);
  if (stored.length < size) throw cutOff();
  const words = decodeNumbers(new Uint8Array(stored), type, syntax !== BIG_ENDIAN);

  const [slope, intercept] = rescalingOf(tags, frame);
  const [signed, planar, spare] = [tags.uint16(TAG.signed) === 1, tags.uint16(TAG.planar) === 1, 32 - bits];
  const measured = signed || allocated > 16 || slope !== 1 || intercept !== 0;
  const values = measured ? new Float32Array(words.length) : allocateLevels(allocated, words.length);
  // In MONOCHROME1 the lowest value is white.
  const flip = photometric === "MONOCHROME1" ? -1 : 0;
  for (let at = 0; at < values.length; at++) {
    const word = words[planar ? (at % channels) * pixels + Math.floor(at / channels) : at] ^ flip;
    values[at] = slope * (signed ? (word << spare) >> spare : (word << spare) >>> spare) + intercept;
  }
  return { channels, values, white: measured ? null : 2 ** allocated - 1 };
}

export const dicom: ImageFormat = {
  name: "DICOM",
  extensions: ["dcm", "dicom", "ima"],
  signature: /^.{128}DICM/s,
  open(bytes, page) {
    const { tags, syntax } = parse(bytes);
    if (!tags.elements[TAG.pixels])
      throw new ImageFault("is a DICOM file with no pixels, such as an index or a report.");
    const [width, height] = [tags.uint16(TAG.columns) ?? 0, tags.uint16(TAG.rows) ?? 0];
    const frames = tags.intString(TAG.frames) || 1;
    if (frames < 1 || frames * width * height > 8 * bytes.length) throw cutOff();
    return {
      width,
      height,
      orientation: 1,
      patient: tags.string(TAG.patient) || undefined,
      unread: frames > 1 && page === undefined ? "Only the first frame is read" : undefined,
      countPages: () => frames,
      decode: () => decode(bytes, tags, syntax, width * height, page ?? 0),
    };
  },
};
