/** TIFF. Not the `tiff` package, which lacks PackBits, fax, JPEG, CMYK and BigTIFF, and misreads signed samples. */
import { damaged, type ImageFormat, invert, type Levels, MOST_PAGES, type Raster, unsupported } from "./raster.ts";
import { JPEG_COMPRESSION, LUMA_CHROMA } from "./tiff-codecs.ts";
import { readLevels } from "./tiff-levels.ts";
import { type Directory, firstDirectory } from "./tiff-tags.ts";

const PHOTOMETRIC = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, inks: 5 };
const ALPHA = { premultiplied: 1, plain: 2 };

/** The first `most` pages that are not small copies of others; or the very first, if all are. Pages may form a loop. */
function fullPages(bytes: Uint8Array, most: number): Directory[] {
  const [first, seen] = [firstDirectory(bytes), new Set<number>()];
  const pages: Directory[] = [];
  for (let page: Directory | undefined = first; page && !seen.has(page.start); page = page.next?.()) {
    seen.add(page.start);
    if (page.first("subfileType", 0) % 2 === 0) pages.push(page);
    if (pages.length === most || seen.size > 2 * MOST_PAGES) break;
  }
  return pages.length > 0 ? pages : [first];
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
function applyPalette(indices: Levels, tags: Directory): Raster {
  const map = tags.all("colourMap");
  const [colours, shift] = [Math.floor(map.length / 3), map.some((level) => level > 255) ? 8 : 0];
  const values = new Uint8Array(3 * indices.length);
  for (let pixel = 0; pixel < indices.length; pixel++) {
    if (indices[pixel] >= colours) throw damaged("a pixel's colour is not in its palette");
    for (let band = 0; band < 3; band++) values[3 * pixel + band] = map[band * colours + indices[pixel]] >> shift;
  }
  return { channels: 3, values, white: 255 };
}

/** From cyan, magenta, yellow and black, by the light that each lets through, in place. No colour profile is applied. */
function inksToRgb(values: Levels, white: number): Raster {
  invert(values, white);
  const pixels = values.length / 4;
  for (let pixel = 0; pixel < pixels; pixel++) {
    const share = values[4 * pixel + 3] / white;
    for (let ink = 0; ink < 3; ink++) values[3 * pixel + ink] = Math.round(values[4 * pixel + ink] * share);
  }
  return { channels: 3, values: values.subarray(0, 3 * pixels), white };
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
  open(bytes, page) {
    const pages = fullPages(bytes, page === undefined ? 2 : page + 1);
    const [tags, more] = page === undefined ? [pages[0], pages.length > 1] : [pages[pages.length - 1], false];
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
      if (photometric === PHOTOMETRIC.palette) return applyPalette(values, tags);
      if (photometric === PHOTOMETRIC.inks) return inksToRgb(values, white);
      if (hasAlpha && extra === ALPHA.premultiplied) divideByAlpha(values, channels, white);
      if (photometric === PHOTOMETRIC.whiteIsZero) invert(values, white, channels);
      return { channels, values, white };
    }

    const ofChannels = samples > channels ? "Extra channels are left out" : undefined;
    return {
      width: tags.first("width", 0),
      height: tags.first("height", 0),
      orientation: tags.first("orientation", 1),
      unread: more ? "Only the first page is read" : ofChannels,
      countPages: () => fullPages(bytes, Infinity).length,
      decode,
    };
  },
};
