import type { Component } from "./jpeg-scan.ts";

/** For each place in zigzag order, the place in the 8 × 8 block: along the diagonals, turning at each. */
const UNZIGZAG = Uint8Array.from({ length: 64 }, (_, place) => place).sort((first, second) => {
  const [diagonal, other] = [first, second].map((place) => (place >> 3) + (place & 7));
  return diagonal - other || (diagonal % 2 === 1 ? first - second : second - first);
});
/** cos(kπ / 16) / 2 for k from 1 to 7. */
const [C1, C2, C3, C4, C5, C6, C7] = [1, 2, 3, 4, 5, 6, 7].map((k) => Math.cos((k * Math.PI) / 16) / 2);

/** The inverse cosine transform of eight values `step` apart, in place, split into its even and odd halves. */
function inverseCosine(block: Float64Array, at: number, step: number): void {
  const x1 = block[at + step];
  const x2 = block[at + 2 * step];
  const x3 = block[at + 3 * step];
  const x5 = block[at + 5 * step];
  const x6 = block[at + 6 * step];
  const x7 = block[at + 7 * step];
  const sum = C4 * (block[at] + block[at + 4 * step]);
  const difference = C4 * (block[at] - block[at + 4 * step]);
  const outer = C2 * x2 + C6 * x6;
  const inner = C6 * x2 - C2 * x6;
  const odd0 = C1 * x1 + C3 * x3 + C5 * x5 + C7 * x7;
  const odd1 = C3 * x1 - C7 * x3 - C1 * x5 - C5 * x7;
  const odd2 = C5 * x1 - C1 * x3 + C7 * x5 + C3 * x7;
  const odd3 = C7 * x1 - C5 * x3 + C3 * x5 - C1 * x7;
  block[at] = sum + outer + odd0;
  block[at + step] = difference + inner + odd1;
  block[at + 2 * step] = difference - inner + odd2;
  block[at + 3 * step] = sum - outer + odd3;
  block[at + 4 * step] = sum - outer - odd3;
  block[at + 5 * step] = difference - inner - odd2;
  block[at + 6 * step] = difference + inner - odd1;
  block[at + 7 * step] = sum + outer - odd0;
}

function toByte(level: number): number {
  return level <= 0 ? 0 : level >= 255 ? 255 : (level + 0.5) | 0;
}

/** A component's own pixels, 8 × blocksPerRow to a row. `quantiser` is in zigzag order. */
export function planeOf({ coefficients, blocksPerRow }: Component, quantiser: Uint16Array): Uint8Array {
  const plane = new Uint8Array(coefficients.length);
  const block = new Float64Array(64);
  const stride = 8 * blocksPerRow;
  for (let index = 0; 64 * index < coefficients.length; index++) {
    for (let at = 0; at < 64; at++) block[UNZIGZAG[at]] = coefficients[64 * index + at] * quantiser[at];
    for (let column = 0; column < 8; column++) inverseCosine(block, column, 8);
    for (let row = 0; row < 8; row++) inverseCosine(block, 8 * row, 1);
    const corner = 8 * (Math.floor(index / blocksPerRow) * stride + (index % blocksPerRow));
    for (let at = 0; at < 64; at++) plane[corner + (at >> 3) * stride + (at & 7)] = toByte(block[at] + 128);
  }
  return plane;
}

interface Neighbours {
  near: Int32Array;
  far: Int32Array;
}

/**
 * For each pixel along a side, the nearest two of a component's, which weigh 3 to 1.
 * As in libjpeg, a component of half the size is interpolated and a coarser one is repeated.
 */
function neighbours(pixels: number, own: number, scale: number): Neighbours {
  const [near, far] = [new Int32Array(pixels), new Int32Array(pixels)];
  for (let pixel = 0; pixel < pixels; pixel++) {
    near[pixel] = pixel * scale;
    far[pixel] = scale === 0.5 ? Math.max(0, Math.min(own - 1, near[pixel] + (pixel % 2 === 0 ? -1 : 1))) : near[pixel];
  }
  return { near, far };
}

/** Writes a component at full size into every `step`-th of `values`. */
function enlarge(
  plane: Uint8Array,
  component: Component,
  columns: Neighbours,
  rows: Neighbours,
  values: Uint8Array,
  step: number,
): void {
  const { near, far } = columns;
  const stride = 8 * component.blocksPerRow;
  const isFullSize = component.width === near.length && component.height === rows.near.length;
  const line = new Uint16Array(component.width);
  for (let y = 0, to = 0; y < rows.near.length; y++) {
    const nearRow = rows.near[y] * stride;
    const farRow = rows.far[y] * stride;
    if (isFullSize) {
      for (let x = 0; x < near.length; x++, to += step) values[to] = plane[nearRow + x];
      continue;
    }
    for (let x = 0; x < line.length; x++) line[x] = 3 * plane[nearRow + x] + plane[farRow + x];
    for (let x = 0; x < near.length; x++, to += step)
      values[to] = (3 * line[near[x]] + line[far[x]] + 8 - (x & 1)) >> 4;
  }
}

/** All components at full size, each pixel's together. */
export function interleave(components: Component[], planes: Uint8Array[], width: number, height: number): Uint8Array {
  const values = new Uint8Array(width * height * components.length);
  const mostAcross = Math.max(...components.map(({ across }) => across));
  const mostDown = Math.max(...components.map(({ down }) => down));
  components.forEach((component, channel) => {
    const columns = neighbours(width, component.width, component.across / mostAcross);
    const rows = neighbours(height, component.height, component.down / mostDown);
    enlarge(planes[channel], component, columns, rows, values.subarray(channel), components.length);
  });
  return values;
}

/** Turns the first three channels from luma and chroma into red, green and blue, in place (JFIF). */
export function lumaChromaToRgb(values: Uint8Array, channels: number): void {
  for (let at = 0; at < values.length; at += channels) {
    const luma = values[at];
    const blue = values[at + 1] - 128;
    const red = values[at + 2] - 128;
    values[at] = toByte(luma + 1.402 * red);
    values[at + 1] = toByte(luma - 0.344136 * blue - 0.714136 * red);
    values[at + 2] = toByte(luma + 1.772 * blue);
  }
}
