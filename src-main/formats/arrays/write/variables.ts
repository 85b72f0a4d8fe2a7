/** Named arrays, described once and then written as NPZ, MAT or JSON. */

/** Values are asked for one at a time, so that no format needs a second copy of a large array. */
export interface Numbers {
  kind: "numbers";
  type: "float64" | "float32" | "int64" | "bool";
  /** Empty for a single number. */
  shape: number[];
  /** `index` counts with the last axis varying fastest. */
  at(index: number): number;
}

/** Plain JSON: a struct in MAT, and JSON text in NPZ. */
export interface Fields {
  kind: "fields";
  fields: object;
}

/** A string stands for itself, and so does a list of them. */
export type Variable = Numbers | Fields | string | string[];

/** What is undefined is left out. */
export type Variables = Record<string, Variable | undefined>;

const CHUNK_VALUES = 2 ** 16;

export function numbers(
  values: ArrayLike<number>,
  shape: number[] = [values.length],
  type: Numbers["type"] = "float64",
): Numbers {
  return { kind: "numbers", type, shape, at: (index) => values[index] };
}

export function scalar(value: number): Numbers {
  return numbers([value], []);
}

export function fields(value: object): Fields {
  return { kind: "fields", fields: value };
}

/** A value of plain JSON. */
export function variableOf(json: unknown): Variable {
  if (typeof json === "string") return json;
  if (typeof json === "number") return scalar(json);
  if (typeof json === "boolean") return numbers([Number(json)], [], "bool");
  if (typeof json !== "object" || json === null) return numbers([], [0, 0]);
  if (!Array.isArray(json)) return fields(json);
  return json.every((item) => typeof item === "number") ? numbers(json, [1, json.length]) : json.map(String);
}

export function definedOf(variables: Variables): [string, Variable][] {
  return Object.entries(variables).flatMap(([name, variable]) => (variable === undefined ? [] : [[name, variable]]));
}

/** The ranges [from, to) in which `count` values are written. */
export function* chunksOf(count: number): Generator<[number, number]> {
  for (let from = 0; from < count; from += CHUNK_VALUES) yield [from, Math.min(count, from + CHUNK_VALUES)];
}

/** Half of a surrogate pair, which no other program could decode, becomes U+FFFD. */
export function codePointsOf(text: string): Uint32Array {
  return Uint32Array.from(text.replace(/\p{Cs}/gu, "\ufffd"), (letter) => letter.codePointAt(0) ?? 0);
}
