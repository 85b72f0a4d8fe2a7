import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import type { Dataset, Group } from "h5wasm/node";
import { columnMajor, encodeNumbers, type NumberType, type Tensor } from "./make-arrays.ts";

/** A number, a string, a cell (as a list), a numeric array, a struct or struct array, or an object of some class. */
export type MatInput =
  number | string | MatInput[] | MatArray | { struct: MatVariables | MatVariables[] } | { object: string };
export type MatArray = Tensor & { logical?: boolean; sparse?: boolean; imaginary?: number[] };
export type MatVariables = Record<string, MatInput>;

const TYPE_CODES = {
  int8: 1,
  uint8: 2,
  int16: 3,
  uint16: 4,
  int32: 5,
  uint32: 6,
  float32: 7,
  float64: 9,
  int64: 12,
  uint64: 13,
};
const CLASSES = ["float64", "float32", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64"];

const asArray = (value: number | MatArray): MatArray =>
  typeof value === "number" ? { shape: [1, 1], values: [value] } : value;
/** MATLAB has no vectors, only columns. */
const matlabShape = (shape: number[]) => (shape.length < 2 ? [...shape, 1] : shape);
const unitsOf = (text: string) => Array.from({ length: text.length }, (_, at) => text.charCodeAt(at));

function compressColumns(array: MatArray) {
  const [height, width] = array.shape;
  const entries = [...columnMajor(array).entries()].filter(([, value]) => value !== 0);
  return {
    rows: entries.map(([flat]) => flat % height),
    starts: Array.from({ length: width + 1 }, (_, column) => entries.filter(([flat]) => flat < column * height).length),
    values: entries.map(([, value]) => value),
  };
}

function fileHeader(text: string, version: number, littleEndian: boolean) {
  return Buffer.concat([
    Buffer.from(text.padEnd(116)),
    Buffer.alloc(8),
    encodeNumbers([version, 0x4d49], "uint16", littleEndian),
  ]);
}

export function makeMat4(variables: Record<string, MatArray | string>, littleEndian = true) {
  const parts = Object.entries(variables).flatMap(([name, value]) => {
    const isText = typeof value === "string";
    const array = isText ? { shape: [1, value.length], values: unitsOf(value) } : value;
    const header = [(littleEndian ? 0 : 1000) + (isText ? 1 : 0), ...matlabShape(array.shape), 0, name.length + 1];
    const numbers = encodeNumbers(columnMajor(array), "float64", littleEndian);
    return [encodeNumbers(header, "int32", littleEndian), Buffer.from(`${name}\0`), numbers];
  });
  return Buffer.concat(parts);
}

/** MAT 5, or with `compressed` MAT 7. */
export function makeMat5(variables: MatVariables, { littleEndian = true, compressed = false } = {}) {
  const words = (...values: number[]) => encodeNumbers(values, "uint32", littleEndian);
  function element(code: number, body: Buffer): Buffer {
    const isSmall = body.length > 0 && body.length <= 4;
    const all = Buffer.concat([isSmall ? words(body.length * 0x10000 + code) : words(code, body.length), body]);
    return Buffer.concat([all], Math.ceil(all.length / 8) * 8);
  }
  const numbers = (values: number[], type: NumberType) =>
    element(TYPE_CODES[type], encodeNumbers(values, type, littleEndian));
  const ascii = (text: string) => element(1, Buffer.from(text));

  function matrix(name: string, value: MatInput): Buffer {
    const wrap = (flags: number, shape: number[], ...parts: Buffer[]) =>
      element(14, Buffer.concat([numbers([flags, 0], "uint32"), numbers(shape, "int32"), ascii(name), ...parts]));
    if (typeof value === "string") return wrap(4, [value ? 1 : 0, value.length], numbers(unitsOf(value), "uint16"));
    if (Array.isArray(value)) return wrap(1, [1, value.length], ...value.map((item) => matrix("", item)));
    if (typeof value === "object" && "object" in value) {
      const parts = [numbers([17, 0], "uint32"), ascii(name), ascii("MCOS"), ascii(value.object), matrix("", 0)];
      return element(14, Buffer.concat(parts));
    }
    if (typeof value === "object" && "struct" in value) {
      const items = [value.struct].flat();
      const fields = Object.keys(items[0]);
      const names = ascii(fields.map((field) => field.padEnd(32, "\0")).join(""));
      const contents = items.flatMap((item) => fields.map((field) => matrix("", item[field])));
      return wrap(2, [1, items.length], numbers([32], "int32"), names, ...contents);
    }
    const array = asArray(value);
    const { type = array.logical ? "uint8" : "float64", imaginary } = array;
    if (array.sparse) {
      const { rows, starts, values } = compressColumns(array);
      return wrap(5, array.shape, numbers(rows, "int32"), numbers(starts, "int32"), numbers(values, "float64"));
    }
    const flags = 6 + CLASSES.indexOf(type) + (array.logical ? 0x200 : 0) + (imaginary ? 0x800 : 0);
    const parts = [array.values, ...(imaginary ? [imaginary] : [])].map((values) =>
      numbers(columnMajor({ ...array, values }), type),
    );
    return wrap(flags, matlabShape(array.shape), ...parts);
  }

  const stored = Object.entries(variables).map(([name, value]) => {
    if (!compressed) return matrix(name, value);
    const packed = deflateSync(matrix(name, value));
    return Buffer.concat([words(15, packed.length), packed]);
  });
  return Buffer.concat([fileHeader("MATLAB 5.0 MAT-file", 0x100, littleEndian), ...stored]);
}

/** HDF5 laid out as MATLAB does it, behind a 512-byte header. */
export async function makeMat73(variables: MatVariables) {
  const hdf5 = await import("h5wasm/node");
  await hdf5.ready;
  const folder = mkdtempSync(join(tmpdir(), "hlsmm-test-"));
  const file = new hdf5.File(join(folder, "made.h5"), "w");
  const references = file.create_group("#refs#");
  let referenced = 0;

  function listOf(parent: Group, name: string, items: MatInput[]) {
    const data = items.map((item) => write(references, `item${referenced++}`, item).create_reference());
    return parent.create_dataset({ name, data, shape: [items.length, 1] });
  }

  function write(parent: Group, name: string, value: MatInput): Group | Dataset {
    const tagged = <Node extends Group | Dataset>(node: Node, className: string, extra?: string, number = 1) => {
      node.create_attribute("MATLAB_class", className, [], `S${className.length}`);
      if (extra) node.create_attribute(extra, number, [], "<i");
      return node;
    };
    const empty = () => parent.create_dataset({ name, data: new BigUint64Array(2) });
    if (typeof value === "string") {
      if (value === "") return tagged(empty(), "char", "MATLAB_empty");
      return tagged(
        parent.create_dataset({ name, data: Uint16Array.from(unitsOf(value)), shape: [value.length, 1] }),
        "char",
      );
    }
    if (Array.isArray(value)) return tagged(listOf(parent, name, value), "cell");
    if (typeof value === "object" && "object" in value) return tagged(empty(), value.object, "MATLAB_object_decode", 3);
    if (typeof value === "object" && "struct" in value) {
      const [group, items] = [parent.create_group(name), [value.struct].flat()];
      for (const field of Object.keys(items[0])) {
        if (items.length === 1) write(group, field, items[0][field]);
        else
          listOf(
            group,
            field,
            items.map((item) => item[field]),
          );
      }
      return tagged(group, "struct");
    }
    const array = asArray(value);
    if (array.values.length === 0) return tagged(empty(), "double", "MATLAB_empty");
    if (array.sparse) {
      const [group, { rows, starts, values }] = [parent.create_group(name), compressColumns(array)];
      group.create_dataset({ name: "ir", data: BigUint64Array.from(rows, BigInt) });
      group.create_dataset({ name: "jc", data: BigUint64Array.from(starts, BigInt) });
      group.create_dataset({ name: "data", data: Float64Array.from(values) });
      return tagged(group, "double", "MATLAB_sparse", array.shape[0]);
    }
    const isBytes = array.logical || array.type === "uint8";
    const data = isBytes ? Uint8Array.from(columnMajor(array)) : Float64Array.from(columnMajor(array));
    const dataset = parent.create_dataset({ name, data, shape: matlabShape(array.shape).toReversed() });
    return tagged(dataset, array.logical ? "logical" : isBytes ? "uint8" : "double");
  }

  for (const [name, value] of Object.entries(variables)) write(file, name, value);
  file.close();
  const body = readFileSync(join(folder, "made.h5"));
  rmSync(folder, { recursive: true });
  return Buffer.concat([Buffer.concat([fileHeader("MATLAB 7.3 MAT-file", 0x200, true)], 512), body]);
}
