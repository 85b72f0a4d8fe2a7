/** TIFF. Not the `tiff` package, which lacks PackBits, fax, JPEG, CMYK and BigTIFF, and misreads signed samples. */
import {
  applyPalette,
  damaged,
  type ImageFormat,
  inksToRgb,
  invert,
  type Levels,
  type Raster,
  unsupported,
} from "./raster.ts";
import { JPEG_COMPRESSION, LUMA_CHROMA } from "./tiff-codecs.ts";
import { readLevels } from "./tiff-levels.ts";
import { type Directory, firstDirectory } from "./tiff-tags.ts";

const PHOTOMETRIC = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, inks: 5 };
const ALPHA = { premultiplied: 1, plain: 2 };
/** Pages may form a loop. */
const MOST_PAGES_SEARCHED = 16;

/** The first page that is not a small copy of another, and whether there are more such. */
function firstFullPage(bytes: Uint8Array): { page: Directory; more: boolean } {
  const isFull = (page: Directory): boolean => page.first("subfileType", 0) % 2 === 0;
  const pages = [firstDirectory(bytes)];
  for (let next = pages[0].next; next && pages.length < MOST_PAGES_SEARCHED; next = pages[pages.length - 1].next) {
    if (pages.filter(isFull).length > 1) break;
    pages.push(next());
  }
  const full = pages.filter(isFull);
  return { page: full[0] ?? pages[0], more: full.length > 1 };
}

/** The number of samples that give a pixel's colour. */
function colourSamples(photometric: number, tags: Directory): number {
  const { whiteIsZero, blackIsZero, rgb, palette, inks } = PHOTOMETRIC;
  if ([whiteIsZero, blackIsZero, palette].includes(photometric)) return 1;
  if (photometric === rgb || (photometric === LUMA_CHROMA && tags.first("compression", 1) === JPEG_COMPRESSION))
    return 3;
  if (photometric === inks) return 4;
  throw unsupported(`the TIFF colour space number ${photometric}`);
}

/** The file has all reds, then all greens, then all blues, in 16 bits; some programs wrongly write 8. */
function readPalette(tags: Directory): Uint8Array {
  const map = tags.all("colourMap");
  const [colours, shift] = [Math.floor(map.length / 3), map.some((level) => level > 255) ? 8 : 0];
  return Uint8Array.from({ length: 3 * colours }, (_, at) => map[(at % 3) * colours + Math.floor(at / 3)] >> shift);
}

function divideByAlpha(values: Levels, channels: number, white: number): void {
  for (let pixel = 0; pixel < values.length; pixel += channels) {
    const alpha = values[pixel + channels - 1];
    for (let at = pixel; alpha > 0 && at < pixel + channels - 1; at++) {
      values[at] = Math.min(white, Math.round((values[at] * white) / alpha));
    }
  }
}

export const tiff: ImageFormat = {
  name: "TIFF",
  extensions: ["tif", "tiff"],
  signature: /^(II[*+]\0|MM\0[*+])/,
  open(bytes) {
    const { page: tags, more } = firstFullPage(bytes);
    const samples = tags.first("samplesPerPixel", 1);
    const photometric = tags.first("photometric", samples < 3 ? PHOTOMETRIC.blackIsZero : PHOTOMETRIC.rgb);
    const colours = colourSamples(photometric, tags);
    if (samples < colours) throw damaged("it has too few channels for its colours");
    const extra = tags.first("extraSamples", samples === 4 ? ALPHA.plain : 0);
    const hasAlpha =
      samples === colours + 1 &&
      colours < 4 &&
      photometric !== PHOTOMETRIC.palette &&
      Object.values(ALPHA).includes(extra);
    const channels = colours + Number(hasAlpha);

    async function decode(): Promise<Raster> {
      const { values, white } = await readLevels(bytes, tags, channels);
      if (white === null) {
        if (photometric === PHOTOMETRIC.palette || photometric === PHOTOMETRIC.inks)
          throw unsupported("signed or 32-bit samples with a palette or inks");
        return { channels, values, white };
      }
      if (photometric === PHOTOMETRIC.palette) return applyPalette(values, readPalette(tags), 3);
      if (photometric === PHOTOMETRIC.inks) {
        invert(values, white);
        return inksToRgb(values, white);
      }
      if (hasAlpha && extra === ALPHA.premultiplied) divideByAlpha(values, channels, white);
      if (photometric === PHOTOMETRIC.whiteIsZero) invert(values, white, channels);
      return { channels, values, white };
    }

    const unread = more
      ? "Only the first page is read"
      : samples > channels
        ? "Extra channels are left out"
        : undefined;
    return {
      width: tags.first("width", 0),
      height: tags.first("height", 0),
      orientation: tags.first("orientation", 1),
      unread,
      decode,
    };
  },
};
