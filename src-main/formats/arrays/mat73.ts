import * as hdf5 from "h5wasm/node";
import { countOf } from "../../../native-workers/base/samples.ts";
import { damaged } from "../bytes/disk.ts";
import { type InputFile, nameOf } from "../bytes/files.ts";
import { BEST_RATIO } from "../bytes/inflate.ts";
import { Budget, checkedCount, widened } from "./elements.ts";
import { withHdf5 } from "./hdf5-file.ts";
import { charsOfUnits, EMPTY, FUNCTION_HANDLE, matlabObject, octaveFormat } from "./mat-values.ts";
import { columnsOfStarts, sparseArray } from "./sparse.ts";
import { type Numbers, unreadable, type Value, type Variables } from "./values.ts";

/** HDF5's classes of data type. */
const [INTEGER, FLOAT, STRING, COMPOUND, REFERENCE, ENUMERATION] = [0, 1, 3, 6, 7, 8];
/** Higher numbers are plug-ins, such as LZF and Blosc. */
const LAST_BUILT_IN_FILTER = 6;
/** The library's own memory is small and never shrinks, so large arrays pass through it in slabs. */
const SLAB_VALUES = 1 << 20;

interface Context {
  root: hdf5.File;
  check(): void;
  budget: Budget;
  /** How many more values the file's size can account for. HDF5 lets an array claim space that it never stored. */
  valuesLeft: number;
}

/** Reads MAT 7.3, and any other HDF5 file as a struct of arrays. */
export function readHdf5(file: InputFile): Promise<Variables> {
  return withHdf5(file, (root, check) => {
    const context = { root, check, budget: new Budget(nameOf(file)), valuesLeft: file.size * BEST_RATIO };
    const names = root.keys().filter((key) => !key.startsWith("#"));
    return readFields(root, names, context, 0);
  });
}

function attributeOf(node: hdf5.Group | hdf5.Dataset, name: string): hdf5.OutputData | null {
  const { attrs } = node;
  return Object.hasOwn(attrs, name) ? attrs[name].value : null;
}

function readFields(group: hdf5.Group, fields: string[], context: Context, depth: number): Variables {
  return new Map(fields.map((field) => [field, readNode(group.get(field), context, depth)]));
}

function readNode(node: unknown, context: Context, depth: number): Value {
  context.check();
  context.budget.spend(1, depth);
  if (!(node instanceof hdf5.Group || node instanceof hdf5.Dataset))
    return unreadable("link", "Save the data themselves in this file.");
  if (attributeOf(node, "OCTAVE_NEW_FORMAT")) throw octaveFormat(context.budget.name);
  const className = String(attributeOf(node, "MATLAB_class") ?? "");
  if (className === "function_handle") return FUNCTION_HANDLE;
  if (node instanceof hdf5.Group) return readGroup(node, className, context, depth);
  if (attributeOf(node, "MATLAB_object_decode")) return matlabObject(className);
  if (!attributeOf(node, "MATLAB_empty")) return readDataset(node, className, context, depth);
  // An empty array's content is its size.
  const stored = Array.from(readNumbers(node, context).subarray(0, 64));
  const shape = stored.length >= 2 && stored.includes(0) ? stored : [0, 0];
  if (className === "char") return { kind: "text", shape: [0], texts: [] };
  if (className === "struct") return { kind: "struct", shape, fields: [], items: [] };
  return className === "cell" ? { kind: "cell", shape, items: [] } : { ...EMPTY, shape };
}

function readGroup(group: hdf5.Group, className: string, context: Context, depth: number): Value {
  const height = attributeOf(group, "MATLAB_sparse");
  if (height !== null) return readSparse(group, className, Number(height), context);
  const fields = group.keys();
  const values = readFields(group, fields, context, depth + 1);
  // In a struct array each field is a bare list of references, one an item.
  const first = fields.length > 0 ? group.get(fields[0]) : null;
  const isArray =
    first instanceof hdf5.Dataset && first.metadata.type === REFERENCE && !attributeOf(first, "MATLAB_class");
  const lists = [...values.values()].filter((value) => value.kind === "cell");
  if (!isArray || lists.length < fields.length) return { kind: "struct", shape: [1, 1], fields, items: [values] };
  const items = lists[0].items.map(
    (_, item) => new Map(fields.map((field, at) => [field, lists[at].items[item] ?? EMPTY])),
  );
  return { kind: "struct", shape: lists[0].shape, fields, items };
}

function readDataset(dataset: hdf5.Dataset, className: string, context: Context, depth: number): Value {
  const { type, size } = dataset.metadata;
  const stored = dataset.shape ?? [0];
  // HDF5 lists the slowest axis first and MATLAB the fastest, so the same bytes have the reverse shape.
  const isMatlab = className !== "" || type === REFERENCE;
  const shape = isMatlab ? [...stored.toReversed(), 1, 1].slice(0, Math.max(stored.length, 2)) : stored;
  if (type === REFERENCE || type === STRING) {
    context.budget.spend(claim(dataset, context));
    const entries: unknown[] = [dataset.value].flat();
    if (type === STRING) return { kind: "text", shape, texts: entries.map(String) };
    const follow = (entry: unknown): unknown => entry instanceof hdf5.Reference && context.root.dereference(entry);
    return { kind: "cell", shape, items: entries.map((entry) => readNode(follow(entry), context, depth + 1)) };
  }
  if (![INTEGER, FLOAT, ENUMERATION].includes(type) && !isComplex(dataset))
    return unreadable("compound HDF5 dataset", "Save it again as a plain numeric array.");
  if (type === FLOAT && ![4, 8].includes(size))
    return unreadable(`dataset of ${8 * size}-bit floats`, "Save it again as float32.");
  const filter = dataset.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
  if (filter) return unreadable(`dataset packed by ${filter.name}`, "Save it again with gzip compression.");
  const { real, imaginary } = readParts(dataset, context);
  if (className === "char") return charsOfUnits(shape, real, context.budget);
  const typeName = className || real.constructor.name.replace("Array", "").toLowerCase();
  return { kind: "numeric", type: typeName, shape, order: isMatlab ? "F" : "C", data: real, imaginary };
}

function readSparse(group: hdf5.Group, className: string, height: number, context: Context): Value {
  const { name } = context.budget;
  const [starts, rows, values] = ["jc", "ir", "data"].map((key) => {
    const part = group.get(key);
    return part instanceof hdf5.Dataset ? readParts(part, context) : { real: EMPTY.data };
  });
  const columns = columnsOfStarts(starts.real, rows.real.length, name);
  return sparseArray(className, [height, starts.real.length - 1], { rows: rows.real, columns, ...values }, name);
}

function isComplex({ metadata }: hdf5.Dataset): boolean {
  return metadata.type === COMPOUND && metadata.compound_type?.members.map(({ name }) => name[0]).join() === "r,i";
}

function claim(dataset: hdf5.Dataset, context: Context): number {
  const count = checkedCount(dataset.shape ?? [0], context.budget.name);
  context.check();
  context.valuesLeft -= count;
  if (context.valuesLeft < 0) throw damaged(context.budget.name, "it claims more values than it can hold");
  return count;
}

function readParts(dataset: hdf5.Dataset, context: Context): { real: Numbers; imaginary?: Numbers } {
  if (!isComplex(dataset)) return { real: readNumbers(dataset, context) };
  context.budget.spend(claim(dataset, context));
  const pairs = dataset.value as (number | bigint)[][];
  const [real, imaginary] = [0, 1].map((part) => Float64Array.from(pairs, (pair) => Number(pair[part])));
  return { real, imaginary };
}

function readNumbers(dataset: hdf5.Dataset, context: Context): Numbers {
  const count = claim(dataset, context);
  const toNumbers = (data: hdf5.OutputData | null): Numbers =>
    ArrayBuffer.isView(data) ? widened(data as Numbers) : Float64Array.from([data].flat(), Number);
  if (count === 0) return EMPTY.data;
  if (count <= SLAB_VALUES) return toNumbers(dataset.value);
  const [length, ...inner] = dataset.shape ?? [];
  // Whole chunks, so that none is unpacked twice.
  const chunk = dataset.metadata.chunks?.[0] ?? 1;
  const step = chunk * Math.ceil(SLAB_VALUES / countOf(inner) / chunk);
  const first = toNumbers(dataset.slice([[0, Math.min(step, length)]]));
  const all = new (first.constructor as new (length: number) => Numbers)(count);
  all.set(first);
  for (let from = step; from < length; from += step) {
    all.set(toNumbers(dataset.slice([[from, Math.min(from + step, length)]])), from * countOf(inner));
  }
  return all;
}
