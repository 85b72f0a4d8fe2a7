import { UserError } from "../../../native-workers/base/errors.ts";
import type { Shape } from "../../../native-workers/base/samples.ts";
import { checkLimit } from "../../base/limits.ts";
import { namesIn } from "../../base/words.ts";
import { extensionOf, type InputFile } from "../bytes/files.ts";
import { bmp } from "./bmp.ts";
import { dicom } from "./dicom.ts";
import { jpeg } from "./jpeg.ts";
import { png } from "./png.ts";
import { pnm } from "./pnm.ts";
import {
  cutOff,
  damaged,
  ImageFault,
  type ImageFormat,
  latin1,
  MOST_PAGES,
  type OpenImage,
  type Raster,
} from "./raster.ts";
import { tiff } from "./tiff.ts";

/** DICOM comes first, as its preamble may be a TIFF header. */
const FORMATS: ImageFormat[] = [dicom, png, jpeg, tiff, bmp, pnm];
/** Images all the same, so that they are named when they are left out, and not passed over in silence. */
const UNREADABLE: Omit<ImageFormat, "open">[] = [
  { name: "GIF", extensions: ["gif"], signature: /^GIF8[79]a/ },
  { name: "WebP", extensions: ["webp"], signature: /^RIFF.{4}WEBP/s },
  { name: "HEIF or AVIF", extensions: ["heic", "heif", "avif"], signature: /^\0.{3}ftyp(hei|mif1|avif)/s },
  { name: "JPEG 2000", extensions: ["jp2"], signature: /^\0\0\0\fjP {2}/ },
];
const KNOWN = [...FORMATS, ...UNREADABLE];
const SIGNATURE_BYTES = 132;
/** What lies beside images in bulk, or holds other data: not worth opening to look for a signature. */
const OTHER_EXTENSIONS = new Set(["csv", "tsv", "txt", "json", "xml", "mat", "npy", "npz"]);

/** An image whose header has been read and found within the limits. */
export interface Picture extends Pick<OpenImage, "orientation" | "unread" | "patient"> {
  format: string;
  /** As stored, and once turned upright. */
  storedShape: Shape;
  shape: Shape;
  /** The pages of a TIFF file, or the frames of a DICOM file. */
  countPages(): number;
  decode(): Promise<Raster>;
}

/** By its name or, where that says nothing, by its first bytes. Its format always goes by its bytes. */
export function isImageFile(file: InputFile): boolean {
  const extension = extensionOf(file);
  if (KNOWN.some(({ extensions }) => extensions.includes(extension))) return true;
  if (OTHER_EXTENSIONS.has(extension)) return false;
  const head = latin1(file.read(SIGNATURE_BYTES), 0, SIGNATURE_BYTES);
  return KNOWN.some(({ signature }) => signature.test(head));
}

function explained(name: string, error: unknown): unknown {
  if (error instanceof ImageFault) return new UserError(`${name} ${error.message}`);
  // A header's field lay past the end of the bytes.
  const isCutOff = error instanceof RangeError && error.message.includes("DataView");
  return isCutOff ? explained(name, cutOff()) : error;
}

function explaining<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explained(name, error);
  }
}

function formatOf(bytes: Uint8Array): ImageFormat {
  if (bytes.length === 0) throw new ImageFault("is empty. Copy or save it again.");
  const head = latin1(bytes, 0, SIGNATURE_BYTES);
  const format = FORMATS.find(({ signature }) => signature.test(head));
  if (format) return format;
  const other = UNREADABLE.find(({ signature }) => signature.test(head));
  if (other) throw new ImageFault(`is in the ${other.name} format, which cannot be read. Save it as PNG.`);
  throw new ImageFault(`is none of ${namesIn(FORMATS).join(", ")}, whatever its name. Save it as one of them.`);
}

function checkDimensions(width: number, height: number, subject: string): void {
  if (!(width >= 1 && height >= 1)) throw damaged("its header gives no size");
  checkLimit("imageSide", Math.max(width, height), subject, "Scale it down or crop it.");
  checkLimit("imagePixels", width * height, subject, "Scale it down or crop it.");
}

function pagesIn({ countPages }: OpenImage): number {
  const count = countPages?.() ?? 1;
  if (count > MOST_PAGES) throw new ImageFault(`has over ${MOST_PAGES} pages. Split it into smaller files.`);
  return count;
}

/** Opening and decoding throw a UserError that starts with `name`. `page` counts from 0. */
export function openPicture(bytes: Uint8Array, name: string, page?: number): Picture {
  return explaining(name, () => {
    const format = formatOf(bytes);
    const image = format.open(bytes, page);
    const { width, height } = image;
    checkDimensions(width, height, name);
    if (page && page >= pagesIn(image)) throw new ImageFault(`has no page ${page + 1}. Give all files the same pages.`);
    const orientation = image.orientation >= 1 && image.orientation <= 8 ? image.orientation : 1;
    const decode = async (): Promise<Raster> => image.decode();
    return {
      ...image,
      format: format.name,
      storedShape: [height, width],
      shape: orientation > 4 ? [width, height] : [height, width],
      orientation,
      countPages: () => explaining(name, () => pagesIn(image)),
      decode: () => decode().catch((error) => Promise.reject(explained(name, error))),
    };
  });
}
