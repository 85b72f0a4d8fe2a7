/** Checks what a script hands to the library, which may be anything where it is not typed. */
import type { z } from "zod";
import { UserError } from "../../native-workers/base/errors.ts";
import { countOf } from "../../native-workers/base/samples.ts";
import { checkLimit } from "../base/limits.ts";
import { checked } from "../base/options.ts";
import { counted, dimensions, listed, quoted } from "../base/words.ts";
import { labelOrNull } from "../data/labels.ts";
import type { NumericArray } from "../formats/arrays/values.ts";

const FORMS = "Give X[sample][row][column], X[sample][value], or { data, shape } with a typed array.";

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function described(value: unknown): string {
  if (typeof value === "string") return `the text ${quoted(value)}`;
  if (isList(value)) return `a list of ${value.length}`;
  return value === null || value === undefined || typeof value === "number" ? String(value) : `of type ${typeof value}`;
}

/** `place` is what messages call `list`. */
function copyNested(list: unknown, shape: number[], out: Float64Array, place: string): void {
  const [length, ...inner] = shape;
  if (!isList(list) || list.length !== length)
    throw new UserError(
      `${place} is ${described(list)}, but should be a list of ${length}. Make all samples one size.`,
    );
  const size = countOf(inner);
  for (let at = 0; at < length; at++) {
    const item = list[at];
    if (inner.length > 0) copyNested(item, inner, out.subarray(at * size, (at + 1) * size), `${place}[${at}]`);
    else if (typeof item === "number" || item === null) out[at] = item ?? NaN;
    else throw new UserError(`${place}[${at}] is ${described(item)}. Give a number, or NaN where one is missing.`);
  }
}

function nestedShape(X: unknown): number[] {
  const shape: number[] = [];
  for (let list = X; isList(list) && shape.length < 5; list = list[0]) shape.push(list.length);
  return shape;
}

/** The samples as an array file would hold them. Typed arrays of floats or bytes are not copied. */
export function arrayOf(X: unknown): NumericArray {
  const { data = X, shape = nestedShape(X) } = (isList(X) ? {} : Object(X)) as { data?: unknown; shape?: unknown };
  if (!isList(data)) throw new UserError(`X is ${described(X)}. ${FORMS}`);
  const isShape = Array.isArray(shape) && shape.every((side) => Number.isInteger(side) && side >= 0);
  if (!isShape || (shape.length < 2 && shape[0] !== 0))
    throw new UserError(`X needs an axis of samples, and one or two of values. ${FORMS}`);
  const count = countOf(shape);
  checkLimit("values", count, "X", "Use fewer or smaller samples.");
  if (data !== X && data.length !== count) {
    const cause = `X.data holds ${counted(data.length, "value")}, but the shape ${dimensions(shape)} needs ${count}`;
    throw new UserError(`${cause}. Give [samples, rows, columns].`);
  }
  const array = { kind: "numeric", shape, order: "C", type: "float64" } as const;
  if (data instanceof Uint8Array) return { ...array, type: "uint8", data };
  if (data instanceof Float32Array || data instanceof Float64Array) return { ...array, data };
  const values = new Float64Array(count);
  copyNested(data, data === X ? shape : [count], values, data === X ? "X" : "X.data");
  return { ...array, data: values };
}

/** One label, or one group, for each of `count` samples. */
export function labelsOf(list: unknown, count: number, name: string): { texts: string[]; areNumbers: boolean } {
  if (!isList(list) || list.length !== count)
    throw new UserError(`${name} is ${described(list)}, but X has ${counted(count, "sample")}. Give one for each.`);
  const texts = Array.from(list, (item, at) => {
    const isLabel = typeof item === "string" ? labelOrNull(item) !== null : Number.isFinite(item);
    if (isLabel) return String(item);
    throw new UserError(`${name}[${at}] is ${described(item)}, which names nothing. Give a string or a finite number.`);
  });
  return { texts, areNumbers: Array.from(list).every((item) => typeof item === "number") };
}

/** A misspelt option would otherwise have no effect. */
export function optionsOf<Schema extends z.ZodObject>(schema: Schema, options: unknown): z.output<Schema> {
  const known = Object.keys(schema.shape);
  const unknown = Object.keys(Object(options)).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    const message = `There is no option ${quoted(unknown)}. The options are ${listed(known, Infinity)}.`;
    throw new UserError(message, "bad-input", unknown);
  }
  const given = Object.entries(checked(schema, options) as object).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given) as z.output<Schema>;
}

/** Messages name the command's flags: "--sample-axis" is the option `sampleAxis` here. */
export function withOptionNames(message: string): string {
  return message.replace(
    /(?<=^|\s)--([a-z]+(?:-[a-z]+)*)/g,
    (_, flag: string) => `\`${flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())}\``,
  );
}

export async function speakingOfOptions<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof UserError
      ? new UserError(withOptionNames(error.message), error.reason, error.option)
      : error;
  }
}
