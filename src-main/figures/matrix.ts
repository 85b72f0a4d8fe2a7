import { range } from "d3-array";
import type { Shape } from "../../native-workers/base/samples.ts";
import { roundedAll, shortNumber } from "../base/numbers.ts";
import type { Axis } from "../data/types.ts";
import { axisScale, axisTicks, type MatrixAxes } from "./axes.ts";
import type { Heading } from "./parts.ts";
import type { ColourScale, HeatFigure } from "./types.ts";

const MOST_CELLS = 40_000;
const MOST_WRITTEN_CELLS = 64;

/** How many rows and columns one cell must stand for. Pixels stay square; elsewhere the longer side gives way. */
function blockOf({ shape: [rows, columns], picture }: MatrixAxes): Shape {
  const block: Shape = [1, 1];
  while (Math.ceil(rows / block[0]) * Math.ceil(columns / block[1]) > MOST_CELLS) {
    const taller = rows / block[0] > columns / block[1];
    if (picture || taller) block[0]++;
    if (picture || !taller) block[1]++;
  }
  return block;
}

function blockMeans(values: ArrayLike<number>, [rows, columns]: Shape, [tall, wide]: Shape): Float64Array {
  const across = Math.ceil(columns / wide);
  const sums = new Float64Array(Math.ceil(rows / tall) * across);
  const counts = new Int32Array(sums.length);
  for (let entry = 0; entry < rows * columns; entry++) {
    if (Number.isNaN(values[entry])) continue;
    const cell = Math.floor(entry / columns / tall) * across + Math.floor((entry % columns) / wide);
    sums[cell] += values[entry];
    counts[cell]++;
  }
  return sums.map((sum, cell) => sum / counts[cell]);
}

function heatAxis(axis: Axis, length: number, step: number): HeatFigure["x"] {
  const ticks = axisTicks(axis, length);
  return { ...axisScale(axis), ticks: range(0, length, step).map((at) => ticks[at]) };
}

/** On a scale around zero, all cells get the decimals that the largest needs, so that a tiny value is not the longest. */
function cellText(value: number, { min, max }: ColourScale): string {
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(max / 3)));
  const shown = min === -max && decimals <= 4 ? Number(value.toFixed(decimals)) : value;
  // No digit before the point is rounded away, until the number is long enough for an exponent.
  const whole = String(Math.round(Math.abs(shown))).length;
  const text = shortNumber(shown, Math.abs(shown) < 0.1 || whole > 6 ? 2 : Math.max(3, whole));
  return text.replace(/^-/, "−");
}

/** A matrix, row by row, as a heat map. A very large one is averaged over blocks, and its caption says so. */
export function matrixFigure(
  heading: Heading,
  matrix: ArrayLike<number>,
  axes: MatrixAxes,
  scaleFor: (values: (number | null)[]) => ColourScale,
): HeatFigure {
  const [rows, columns] = axes.shape;
  const [tall, wide] = blockOf(axes);
  const values = roundedAll(blockMeans(matrix, axes.shape, [tall, wide]));
  const written = values.length <= MOST_WRITTEN_CELLS && !axes.picture;
  const colours = scaleFor(values);
  return {
    ...heading,
    caption: heading.caption + (tall * wide > 1 ? ` Each cell is the mean of ${tall} × ${wide} entries.` : ""),
    kind: "heat",
    x: heatAxis(axes.columns, columns, wide),
    y: heatAxis(axes.rows, rows, tall),
    values,
    colours,
    cellText: written ? values.map((value) => (value === null ? "" : cellText(value, colours))) : undefined,
    square: axes.picture || rows === columns,
  };
}
