/** The variables around one signal in a file of arrays, found by their names. */
import { UserError } from "../../../../native-workers/base/errors.ts";
import { countOf } from "../../../../native-workers/base/samples.ts";
import { listed, quoted } from "../../../base/words.ts";
import { type NumericArray, stridesOf } from "../../../formats/arrays/values.ts";
import { type Leaf, squeezed } from "../../arrays/leaves.ts";

export type NumericLeaf = Leaf & { value: NumericArray };

const CLASS_NAMES = /^(classes|classnames?|labelnames)$/;
const MOST_COLUMNS = 16;
/** The place of a run in a cell or a struct array: data{2}. */
const RUN = /^.*[{(]\d+[})]\./;

export function isNumeric(leaf: Leaf): leaf is NumericLeaf {
  return leaf.value.kind === "numeric";
}

/** The last step of its path, in lower case and without punctuation: `mrk.Class_Name` gives classname. */
export function ownName({ path }: Leaf): string {
  return path
    .replace(/\{\d+\}$|\(:,\d+\)$/, "")
    .replace(/^.*\./, "")
    .replace(/[\W_]/g, "")
    .toLowerCase();
}

export function runOf({ path }: Leaf): string {
  return RUN.exec(path)?.[0] ?? "";
}

/** Those that may describe this signal: its run's and no other's, and its own struct's first. */
export function leavesAround(signal: Leaf, leaves: Leaf[]): Leaf[] {
  const struct = signal.path.replace(/[^.]*$/, "");
  // FieldTrip keeps the settings of every earlier step.
  const usable = leaves.filter(
    (leaf) => leaf !== signal && [runOf(signal), ""].includes(runOf(leaf)) && !/\.previous\b/.test(leaf.path),
  );
  const isOwn = (leaf: Leaf): number => Number(leaf.file === signal.file && leaf.path.startsWith(struct));
  return usable.sort((a, b) => isOwn(b) - isOwn(a));
}

/** The length of a list of numbers or texts; 0 for anything else. */
export function lengthOf({ value }: Leaf): number {
  if (value.kind === "text") return value.texts.length;
  return value.kind === "numeric" && squeezed(value.shape).length <= 1 ? countOf(value.shape) : 0;
}

/** Empty for a missing number. */
export function textsOf({ value }: Leaf): string[] {
  if (value.kind === "text") return value.texts.map((text) => text.trim());
  return value.kind === "numeric"
    ? Array.from(value.data, (number) => (Number.isNaN(number) ? "" : String(number)))
    : [];
}

/** A column of a matrix as a list of its own, or a row where `axis` is 0. */
export function sliceOf(leaf: NumericLeaf, axis: number, index: number): NumericLeaf {
  const { shape, data } = leaf.value;
  const strides = stridesOf(leaf.value);
  const values = new Float64Array(shape[1 - axis]).map((_, at) => data[index * strides[axis] + at * strides[1 - axis]]);
  const path = `${leaf.path}(${axis === 0 ? `${index + 1},:` : `:,${index + 1}`})`;
  return { ...leaf, path, value: { ...leaf.value, shape: [values.length], data: values } };
}

/** A narrow matrix as its columns, whichever way it lies. */
export function withColumns(leaf: Leaf): Leaf[] {
  if (!isNumeric(leaf) || lengthOf(leaf) > 0 || leaf.value.shape.length !== 2) return [leaf];
  const [rows, columns] = leaf.value.shape;
  const axis = columns <= Math.max(rows, 4) ? 1 : 0;
  const count = leaf.value.shape[axis];
  return count > MOST_COLUMNS ? [leaf] : [leaf, ...Array.from({ length: count }, (_, at) => sliceOf(leaf, axis, at))];
}

/** By its whole path, or by how that ends, as one field is named for all runs. */
export function findLeaf(leaves: Leaf[], wanted: string): Leaf | undefined {
  const key = wanted.replaceAll(" ", "").toLowerCase();
  const tests = [(path: string) => path === key, (path: string) => path.endsWith(`.${key}`)];
  const byPath = tests.map((fits) => leaves.find(({ path }) => fits(path.toLowerCase()))).find(Boolean);
  return byPath ?? leaves.find(({ file }) => file.leaves.length === 1 && file.name.toLowerCase() === key);
}

export function requireLeaf(leaves: Leaf[], wanted: string, file: string, option: string): Leaf {
  const found = findLeaf(leaves, wanted);
  if (found) return found;
  const paths = leaves.map(({ path }) => path);
  const message = `${file} has no variable ${quoted(wanted)}. Choose among ${listed(paths, 30)}.`;
  throw new UserError(message, "bad-input", option);
}

export function numberNamed(leaves: Leaf[], pattern: RegExp): number | undefined {
  const isConstant = ({ value: { data } }: NumericLeaf): boolean =>
    data.length > 0 && data.every((value) => value === data[0]);
  return leaves.filter(isNumeric).find((leaf) => pattern.test(ownName(leaf)) && isConstant(leaf))?.value.data[0];
}

/** Codes as the names that a list such as `classes` gives them: 1, 2, … or 0, 1, … or, for two, −1 and 1. */
export function nameCodes(codes: string[], leaves: Leaf[]): string[] {
  const list = leaves.find(
    (leaf) => leaf.value.kind === "text" && CLASS_NAMES.test(ownName(leaf)) && lengthOf(leaf) < codes.length,
  );
  const names = list ? textsOf(list) : [];
  const numberings = [1, 0].map((first) => names.map((_, at) => String(first + at)));
  const used = [...new Set(codes)].filter(Boolean);
  const numbering = [...numberings, ["-1", "1"]].find(
    (each) => each.length === names.length && used.every((code) => each.includes(code)),
  );
  return numbering ? codes.map((code) => names[numbering.indexOf(code)] ?? "") : codes;
}
