import { type ByteRange, damaged, viewOf } from "../bytes/disk.ts";
import { decodeHeaderText } from "../bytes/text.ts";
import { Budget, bytesPerElement, checkedCount, decodeNumbers, type ElementType } from "./elements.ts";
import { charsOfUnits } from "./mat-values.ts";
import { sparseArray } from "./sparse.ts";
import type { Numbers, Value, Variables } from "./values.ts";

const PRECISIONS: ElementType[] = ["float64", "float32", "int32", "int16", "uint16", "uint8"];
const [TEXT, SPARSE] = [1, 2];
const HEADER_BYTES = 20;

interface Header {
  littleEndian: boolean;
  type: ElementType;
  form: number;
  shape: number[];
  complex: boolean;
  nameBytes: number;
}

/** Five integers. The first has the decimal digits MOPT: machine, zero, precision and form. */
export function mat4Header(bytes: Uint8Array): Header | null {
  if (bytes.length < HEADER_BYTES) return null;
  const view = viewOf(bytes);
  const littleEndian = view.getUint32(0, true) < 1000;
  const [code, rows, columns, complex, nameBytes] = [0, 4, 8, 12, 16].map((at) => view.getUint32(at, littleEndian));
  const digits = littleEndian ? code : code - 1000;
  const [type, form] = [PRECISIONS.at(Math.floor(digits / 10)), digits % 10];
  if (digits < 0 || !type || form > SPARSE || complex > 1 || nameBytes < 1 || nameBytes > 4096) return null;
  return { littleEndian, type, form, shape: [rows, columns], complex: complex === 1, nameBytes };
}

export function readMat4(range: ByteRange, name: string): Variables {
  const variables: Variables = new Map();
  const budget = new Budget(name);
  for (let at = 0; at < range.size;) {
    const header = mat4Header(range.slice(at, HEADER_BYTES));
    if (!header) throw damaged(name, "a variable has no valid header");
    const bytes = checkedCount(header.shape, name) * bytesPerElement(header.type);
    const start = at + HEADER_BYTES + header.nameBytes;
    const variable = decodeHeaderText(range.slice(at + HEADER_BYTES, header.nameBytes)).split("\0")[0];
    at = start + (header.complex ? 2 : 1) * bytes;
    if (at > range.size) throw damaged(name, "a variable runs past its end");
    const part = (offset: number): Numbers =>
      decodeNumbers(range.slice(start + offset, bytes), header.type, header.littleEndian);
    budget.spend(1);
    variables.set(variable, valueOf(header, part(0), header.complex ? part(bytes) : undefined, budget));
  }
  return variables;
}

function valueOf({ form, shape }: Header, data: Numbers, imaginary: Numbers | undefined, budget: Budget): Value {
  if (form === TEXT) return charsOfUnits(shape, data, budget);
  if (form !== SPARSE) return { kind: "numeric", type: "double", shape, order: "F", data, imaginary };
  // One row an entry: its row, its column, its value and perhaps an imaginary part. The last row holds the size.
  const [length, width] = shape;
  const size = [data[length - 1], data[2 * length - 1]];
  if (length < 1 || width < 3 || !size.every((side) => Number.isInteger(side) && side >= 0)) {
    throw damaged(budget.name, "a sparse matrix has no size");
  }
  const column = (index: number): Numbers => data.subarray(index * length, (index + 1) * length - 1);
  const [rows, columns] = [0, 1].map((index) => Float64Array.from(column(index), (position) => position - 1));
  const entries = { rows, columns, real: column(2), imaginary: width > 3 ? column(3) : undefined };
  return sparseArray("double", size, entries, budget.name);
}
