import { damaged, viewOf } from "../bytes/disk.ts";
import type { InputFile } from "../bytes/files.ts";
import { characterOf, decodeHeaderText } from "../bytes/text.ts";
import { Budget, checkedCount, decodeNumbers, isElementType } from "./elements.ts";
import { type Numbers, type NumericArray, type TextArray, unreadable, type Value } from "./values.ts";

export const NPY_SIGNATURE = "\x93NUMPY";
/** NumPy itself refuses a header of over 10,000 bytes. */
const LONGEST_HEADER = 1 << 14;
const FAMILIES = new Map(Object.entries({ f: "float", c: "float", i: "int", u: "uint", b: "uint" }));

const PICKLED = unreadable(
  "pickled object array, which is never opened because it can run code",
  "In Python, save it again after np.stack(…) or .astype(float), or .astype(str) for labels.",
);
const RECORDS = unreadable("structured array", "In Python, save each of its fields as an array of its own.");

type Header = Pick<NumericArray, "shape" | "order"> & { descriptor?: string; start: number };

/** One array in NumPy's format (numpy.lib.format, versions 1 to 3). The header is judged before the rest is unpacked. */
export function readNpy(file: Pick<InputFile, "read" | "size">, name: string): Value {
  const { descriptor, shape, order, start } = readHeader(file.read(LONGEST_HEADER), name);
  if (descriptor === undefined) return RECORDS;
  const [, byteOrder, family, digits] = /^([<>|=]?)([a-zA-Z])(\d*)/.exec(descriptor) ?? [];
  if (family === "O") return PICKLED;
  const littleEndian = byteOrder !== ">";
  const size = Number(digits) * (family === "U" ? 4 : 1);
  const count = checkedCount(shape, name);
  // Reading all of it lets its checksum be tested. Of a file that goes on far beyond its values, those are enough.
  const end = start + count * size;
  const bytes = file.size > end + LONGEST_HEADER ? file.read(end) : file.read();
  if (end > bytes.length) throw damaged(name, "it holds fewer values than its header says");
  const body = bytes.subarray(start, end);
  if (family === "U" || family === "S") {
    new Budget(name).spend(count);
    return readStrings(body, shape, count, family === "U" ? littleEndian : null);
  }
  const stored = `${FAMILIES.get(family)}${(family === "c" ? 4 : 8) * size}`;
  if (!isElementType(stored)) return unreadable(`NumPy array of type ${descriptor}`, "Save it again as float64.");
  const data = decodeNumbers(body, stored, littleEndian);
  if (family !== "c") return { kind: "numeric", type: family === "b" ? "bool" : stored, shape, order, data };
  const part = (offset: number): Numbers => new Float64Array(count).map((_, at) => data[2 * at + offset]);
  return { kind: "numeric", type: `complex${8 * size}`, shape, order, data: part(0), imaginary: part(1) };
}

/** The header is a Python dictionary, of which only three entries matter. A list as `descr` means named fields. */
function readHeader(bytes: Uint8Array, name: string): Header {
  if (bytes.length < 12 || Buffer.from(bytes.subarray(0, 6)).toString("latin1") !== NPY_SIGNATURE) {
    throw damaged(name, "it does not start as an NPY file does");
  }
  const view = viewOf(bytes);
  const [from, length] = bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  const header = decodeHeaderText(bytes.subarray(from, from + length));
  const descriptor = /["']descr["']\s*:\s*(?:["']([^"']+)["']|\[)/.exec(header);
  const fortran = /["']fortran_order["']\s*:\s*(True|False)/.exec(header);
  const shape = /["']shape["']\s*:\s*\(([\d\s,L]*)\)/.exec(header);
  if (!descriptor || !fortran || !shape) throw damaged(name, "its header cannot be read");
  return {
    descriptor: descriptor.at(1),
    shape: (shape[1].match(/\d+/g) ?? []).map(Number),
    order: fortran[1] === "True" ? "F" : "C",
    start: from + length,
  };
}

/** Fixed-width strings padded with zeros: UTF-32 in the given byte order, or bytes where that is null. */
function readStrings(body: Uint8Array, shape: number[], count: number, littleEndian: boolean | null): TextArray {
  const size = body.length / count;
  const texts = Array.from({ length: count }, (_, index) => {
    const bytes = body.subarray(index * size, (index + 1) * size);
    const points = littleEndian !== null && decodeNumbers(bytes, "uint32", littleEndian);
    return (points ? Array.from(points, characterOf).join("") : decodeHeaderText(bytes)).split("\0")[0];
  });
  return { kind: "text", shape, texts };
}
