/** Variables as one JSON object, a line for each, with arrays as nested lists. Written in pieces, as it can be large. */
import { countOf } from "../../../../native-workers/base/samples.ts";
import { chunksOf, definedOf, type Numbers, type Variables } from "./variables.ts";

function* listParts({ shape, at }: Numbers): Generator<string> {
  const spans = shape.map((_, axis) => countOf(shape.slice(axis)));
  const listsStartingAt = (index: number): number => spans.filter((span) => index % span === 0).length;
  if (countOf(shape) === 0) yield "[]";
  for (const [from, to] of chunksOf(countOf(shape))) {
    let text = "";
    for (let index = from; index < to; index++) {
      const [opening, closing] = ["[".repeat(listsStartingAt(index)), "]".repeat(listsStartingAt(index + 1))];
      text += `${index > 0 ? "," : ""}${opening}${JSON.stringify(at(index))}${closing}`;
    }
    yield text;
  }
}

export function* jsonParts(variables: Variables): Generator<Uint8Array> {
  for (const [position, [name, variable]] of definedOf(variables).entries()) {
    yield Buffer.from(`${position === 0 ? "{" : ","}\n  ${JSON.stringify(name)}: `);
    if (typeof variable === "string" || Array.isArray(variable)) yield Buffer.from(JSON.stringify(variable));
    else if (variable.kind === "fields") yield Buffer.from(JSON.stringify(variable.fields));
    else for (const text of listParts(variable)) yield Buffer.from(text);
  }
  yield Buffer.from("\n}\n");
}
