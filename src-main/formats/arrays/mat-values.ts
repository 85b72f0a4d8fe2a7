import { UserError } from "../../../native-workers/base/errors.ts";
import { countOf } from "../../../native-workers/base/samples.ts";
import { damaged } from "../bytes/disk.ts";
import type { Budget } from "./elements.ts";
import { type Numbers, type NumericArray, type TextArray, type Unreadable, unreadable } from "./values.ts";

/** MATLAB's `[]`. */
export const EMPTY: NumericArray = {
  kind: "numeric",
  type: "double",
  shape: [0, 0],
  order: "F",
  data: new Uint8Array(),
};

export const FUNCTION_HANDLE = unreadable("function handle", "Save numeric arrays instead.");

const CONVERSIONS = new Map([
  ["table", "table2array(…), or write it with writetable"],
  ["timetable", "table2array(…), or write it with writetimetable"],
  ["string", "cellstr(…)"],
  ["categorical", "cellstr(…)"],
  ["datetime", "datenum(…)"],
]);

export function matlabObject(className: string): Unreadable {
  const conversion = CONVERSIONS.get(className) ?? "struct(…) or as plain arrays";
  return unreadable(`MATLAB ${className}`, `In MATLAB, save it again as ${conversion}.`);
}

export function octaveFormat(name: string): UserError {
  return new UserError(`${name} is in Octave's own format. In Octave, save it again with save("-v7", …).`);
}

/** A char array's strings, which run along its second axis. `decode` gets the positions of one string's characters. */
export function charArray(shape: number[], budget: Budget, decode: (positions: number[]) => string): TextArray {
  const [rows, length, ...pages] = shape;
  const count = countOf([rows, ...pages]);
  budget.spend(count);
  const texts = Array.from({ length: count }, (_, index) => {
    const first = (index % rows) + Math.floor(index / rows) * rows * length;
    return decode(Array.from({ length }, (_, at) => first + at * rows));
  });
  return { kind: "text", shape: [rows, ...pages], texts };
}

/** A char array from its UTF-16 code units. */
export function charsOfUnits(shape: number[], units: Numbers, budget: Budget): TextArray {
  if (units.length !== countOf(shape)) throw damaged(budget.name, "a text is not as long as its header says");
  return charArray(shape, budget, (positions) => positions.map((at) => String.fromCharCode(units[at])).join(""));
}
