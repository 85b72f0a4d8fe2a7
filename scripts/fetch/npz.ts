import { zipSync } from "fflate";
import { bytesOf, npyHeader } from "../../src-main/formats/arrays/npy-header.ts";

export function npy(type: string, shape: number[], values: ArrayBufferView): Uint8Array {
  return Buffer.concat([npyHeader(type, shape), bytesOf(values)]);
}

export function scalar(value: number): Uint8Array {
  return npy("<f8", [], Float64Array.of(value));
}

/** For ASCII names. */
export function names(texts: string[]): Uint8Array {
  const width = Math.max(...texts.map(({ length }) => length));
  const padded = texts.map((text) => text.padEnd(width, "\0")).join("");
  return npy(`<U${width}`, [texts.length], Uint32Array.from(Buffer.from(padded)));
}

export function npz(arrays: Record<string, Uint8Array>): Uint8Array {
  return zipSync(Object.fromEntries(Object.entries(arrays).map(([name, bytes]) => [`${name}.npy`, bytes])), {
    level: 1,
  });
}
