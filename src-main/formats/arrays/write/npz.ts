/** NumPy's archive of arrays. It holds no object arrays, so it loads without `allow_pickle`. */
import { countOf } from "../../../../native-workers/base/samples.ts";
import { zipParts } from "../../bytes/zip-stream.ts";
import { bytesOf, npyHeader } from "../npy-header.ts";
import { chunksOf, codePointsOf, definedOf, type Numbers, type Variable, type Variables } from "./variables.ts";

const TYPES = {
  float64: { npy: "<f8", Type: Float64Array },
  float32: { npy: "<f4", Type: Float32Array },
  int64: { npy: "<i8", Type: Float64Array },
  bool: { npy: "|b1", Type: Uint8Array },
} as const;

function* numberParts({ type, shape, at }: Numbers): Generator<Uint8Array> {
  yield npyHeader(TYPES[type].npy, shape);
  for (const [from, to] of chunksOf(countOf(shape))) {
    const chunk = new TYPES[type].Type(to - from);
    for (let index = from; index < to; index++) chunk[index - from] = at(index);
    yield bytesOf(type === "int64" ? BigInt64Array.from(chunk, BigInt) : chunk);
  }
}

/** NumPy's strings are UTF-32, padded with zeros to the longest. */
function* textParts(texts: string[], shape: number[]): Generator<Uint8Array> {
  const width = texts.reduce((most, text) => Math.max(most, [...text].length), 1);
  yield npyHeader(`<U${width}`, shape);
  for (const [from, to] of chunksOf(texts.length)) {
    const chunk = new Uint32Array((to - from) * width);
    texts.slice(from, to).forEach((text, row) => chunk.set(codePointsOf(text), row * width));
    yield bytesOf(chunk);
  }
}

function npyParts(variable: Variable): Iterable<Uint8Array> {
  if (typeof variable === "string") return textParts([variable], []);
  if (Array.isArray(variable)) return textParts(variable, [variable.length]);
  return variable.kind === "numbers" ? numberParts(variable) : npyParts(JSON.stringify(variable.fields));
}

export function npzParts(variables: Variables): Iterable<Uint8Array> {
  return zipParts(
    definedOf(variables).map(([name, variable]) => ({ name: `${name}.npy`, parts: () => npyParts(variable) })),
  );
}
