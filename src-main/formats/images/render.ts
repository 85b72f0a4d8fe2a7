import type { Shape } from "../../../native-workers/base/samples.ts";
import { greyOf } from "../../signal/grey.ts";
import { type Filter, resizeOpaque, resizeRows } from "../../signal/resize.ts";
import type { Picture } from "./decode.ts";
import type { Raster } from "./raster.ts";

/** What every picture of a dataset becomes: `planes` matrices of `size`, side by side. */
export interface Target {
  size: Shape;
  planes: number;
  /** Set where the planes are a file's pages, and not its colours. */
  pages?: boolean;
  filter?: Filter;
}

export interface Rendered {
  /** 255 up to 8 bits, 65535 above; null for measurements, which are kept as they are. */
  white: number | null;
  transparent: boolean;
}

export function shapeOf({ size, planes }: Target): Shape {
  return [size[0], planes * size[1]];
}

/** Gives one row at a time of a colour plane, or of grey where `plane` is null, blended on white. */
function rowReader(
  raster: Raster,
  width: number,
  plane: number | null,
  rendered: Rendered,
): (row: number) => Float64Array {
  const { values, channels } = raster;
  const line = new Float64Array(width);
  const opaque = raster.white ?? 1;
  const gain = (rendered.white ?? 1) / opaque;
  const mixed = plane === null && channels >= 3;
  const channel = channels >= 3 ? (plane ?? 0) : 0;
  return (row) => {
    for (let x = 0, at = row * width * channels; x < width; x++, at += channels) {
      let level = mixed ? greyOf(values[at], values[at + 1], values[at + 2]) : values[at + channel];
      if (channels % 2 === 0 && values[at + channels - 1] < opaque) {
        level = opaque + ((level - opaque) * values[at + channels - 1]) / opaque;
        rendered.transparent = true;
      }
      line[x] = Number.isFinite(level) ? gain * level : NaN;
    }
    return line;
  };
}

/** Where the upright image's first pixel is stored, and the steps to its neighbours below and on the right. */
function walkOf(orientation: number, [rows, columns]: Shape): { first: number; down: number; right: number } {
  const rowsReversed = [3, 4, 6, 7].includes(orientation);
  const columnsReversed = [2, 3, 7, 8].includes(orientation);
  const first = (rowsReversed ? (rows - 1) * columns : 0) + (columnsReversed ? columns - 1 : 0);
  const [nextRow, nextColumn] = [rowsReversed ? -columns : columns, columnsReversed ? -1 : 1];
  return orientation > 4 ? { first, down: nextColumn, right: nextRow } : { first, down: nextRow, right: nextColumn };
}

/**
 * Decodes a picture into `out`, upright; or several pages, each to a grey plane. It is turned after resizing, which
 * gives the same for far less work.
 */
export async function render(pictures: Picture | Picture[], target: Target, out: Float32Array): Promise<Rendered> {
  const pages = [pictures].flat();
  const [rows, columns] = target.size;
  let raster = await pages[0].decode();
  const white = raster.white === null ? null : raster.white > 255 ? 65535 : 255;
  const rendered = { white, transparent: false };
  const resizing = { filter: target.filter, inBytes: target.filter === "cubic" && white === 255 };
  for (let plane = 0; plane < target.planes; plane++) {
    const picture = pages[plane] ?? pages[0];
    if (picture !== pages[0]) raster = await picture.decode();
    const unturned: Shape = picture.orientation > 4 ? [columns, rows] : target.size;
    const { first, down, right } = walkOf(picture.orientation, unturned);
    const [from, channel] = [picture.storedShape, target.planes > pages.length ? plane : null];
    const { values, channels } = raster;
    const isPhotograph =
      channels === 4 && raster.white === white && values instanceof Uint8Array && from[1] > unturned[1];
    const resized =
      (isPhotograph && resizeOpaque(values, channel, from, unturned, resizing)) ||
      resizeRows(rowReader(raster, from[1], channel, rendered), from, unturned, resizing);
    for (let y = 0; y < rows; y++) {
      const start = (y * target.planes + plane) * columns;
      for (let x = 0; x < columns; x++) out[start + x] = resized[first + y * down + x * right];
    }
  }
  return rendered;
}
