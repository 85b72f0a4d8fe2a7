import { zipSync } from "fflate";

const SETTERS = {
  int8: [1, "setInt8"],
  uint8: [1, "setUint8"],
  int16: [2, "setInt16"],
  uint16: [2, "setUint16"],
  int32: [4, "setInt32"],
  uint32: [4, "setUint32"],
  int64: [8, "setBigInt64"],
  uint64: [8, "setBigUint64"],
  float32: [4, "setFloat32"],
  float64: [8, "setFloat64"],
} as const;
export type NumberType = keyof typeof SETTERS;

/** An array with its values row by row, whatever the order in the file. */
export interface Tensor {
  shape: number[];
  values: number[];
  type?: NumberType;
}

export const countOf = (shape: number[]) => shape.reduce((count, length) => count * length, 1);

/** The array whose entry at each position is `valueAt(...position)`. */
export function tensor(shape: number[], valueAt: (...position: number[]) => number, type?: NumberType): Tensor {
  const positionOf = (flat: number) =>
    shape.map((length, axis) => Math.floor(flat / countOf(shape.slice(axis + 1))) % length);
  return { shape, values: Array.from({ length: countOf(shape) }, (_, flat) => valueAt(...positionOf(flat))), type };
}

export const vector = (values: number[], type?: NumberType): Tensor => ({ shape: [values.length], values, type });

/** The values with the first axis varying fastest. */
export function columnMajor({ shape, values }: Tensor) {
  const flatOf = (position: number[]) => position.reduce((flat, at, axis) => flat * shape[axis] + at, 0);
  return tensor(shape.toReversed(), (...position) => values[flatOf(position.toReversed())]).values;
}

export function encodeNumbers(values: number[], type: NumberType, littleEndian = true) {
  const [size, setter] = SETTERS[type];
  const view = new DataView(new ArrayBuffer(size * values.length));
  values.forEach((value, at) => {
    if (setter === "setBigInt64" || setter === "setBigUint64") view[setter](at * size, BigInt(value), littleEndian);
    else view[setter](at * size, value, littleEndian);
  });
  return Buffer.from(view.buffer);
}

/** An NPY file from its header's entries and its body, true or not. */
export function rawNpy(descriptor: string, shape: number[], body: Uint8Array, fortran = false) {
  const entries = `'descr': ${descriptor}, 'fortran_order': ${fortran ? "True" : "False"}`;
  const text = `{${entries}, 'shape': (${shape.map((length) => `${length},`).join(" ")}), }`;
  const header = `${text.padEnd(Math.ceil((text.length + 11) / 64) * 64 - 11)}\n`;
  const start = Buffer.from("\x93NUMPY\x01\x00", "latin1");
  return Buffer.concat([start, encodeNumbers([header.length], "uint16"), Buffer.from(header), body]);
}

export function makeNpy(array: Tensor | string[], { fortran = false, littleEndian = true } = {}) {
  const order = littleEndian ? "<" : ">";
  if (Array.isArray(array)) {
    const width = Math.max(...array.map((text) => [...text].length));
    const points = array.flatMap((text) =>
      Array.from({ length: width }, (_, at) => [...text][at]?.codePointAt(0) ?? 0),
    );
    return rawNpy(`'${order}U${width}'`, [array.length], encodeNumbers(points, "uint32", littleEndian));
  }
  const { shape, type = "float64" } = array;
  const body = encodeNumbers(fortran ? columnMajor(array) : array.values, type, littleEndian);
  return rawNpy(`'${order}${type[0]}${SETTERS[type][0]}'`, shape, body, fortran);
}

export function makeZip(members: Record<string, Uint8Array | string>, compressed = true) {
  const entries = Object.entries(members).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level: compressed ? 6 : 0, mtime: "2020-01-01" }));
}

/** Bytes are taken as an NPY file already made. */
export function makeNpz(arrays: Record<string, Tensor | string[] | Uint8Array>, compressed = true) {
  const members = Object.entries(arrays).map(([name, array]) => [
    `${name}.npy`,
    array instanceof Uint8Array ? array : makeNpy(array),
  ]);
  return makeZip(Object.fromEntries(members), compressed);
}

export function makeIdx({ shape, values, type = "uint8" }: Tensor) {
  const codes: Record<string, number> = { uint8: 8, int8: 9, int16: 11, int32: 12, float32: 13, float64: 14 };
  const magic = Buffer.from([0, 0, codes[type], shape.length]);
  return Buffer.concat([magic, encodeNumbers(shape, "uint32", false), encodeNumbers(values, type, false)]);
}
