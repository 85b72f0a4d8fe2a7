/** The .ts files of the UEA and UCR archives, sktime and aeon: a line a sample, with a colon after each channel. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { quoted } from "../../base/words.ts";
import type { InputFile } from "../bytes/files.ts";
import { firstLines, type Line, openLines } from "../bytes/lines.ts";
import { isMissing, parseNumber } from "../tables/numbers.ts";
import type { NumericArray, Value, Variables } from "./values.ts";

const COMMENT = /^[#%]/;
const CURE = "Use fewer or shorter series.";

export function isUea(file: InputFile): boolean {
  return /^@(problemname|timestamps|missing|univariate|dimensions?|equallength|serieslength|classlabel|targetlabel|data)\b/i.test(
    firstLines(file, COMMENT)[0] ?? "",
  );
}

/** Channels × time. A channel that ends early, or is all missing, is filled with NaN. */
function seriesOf(channels: string[], { number }: Line, name: string): NumericArray {
  const lists = channels.map((channel) => channel.split(","));
  const length = lists.reduce((most, list) => Math.max(most, list.length), 0);
  checkLimit("sampleValues", lists.length * length, name, CURE);
  const data = new Float64Array(lists.length * length).fill(NaN);
  lists.forEach((list, channel) =>
    list.forEach((cell, at) => {
      const value = parseNumber(cell.trim(), "point");
      if (Number.isNaN(value) && !isMissing(cell.trim()))
        throw new UserError(`${name}, row ${number}: ${quoted(cell)} is not a number. Correct it, or write ? for it.`);
      data[channel * length + at] = value;
    }),
  );
  return { kind: "numeric", type: "float64", shape: [lists.length, length], order: "C", data };
}

/** As the variables X, a cell of matrices, and y. */
export function readUea(file: InputFile, name: string): Variables {
  const header = new Map<string, string>();
  const [items, texts]: [NumericArray[], string[]] = [[], []];
  let values = 0;
  for (const line of openLines(file, name, COMMENT)()) {
    if (!header.has("@data")) {
      const [key, value = ""] = line.text.toLowerCase().split(/\s+/);
      header.set(key, value);
      continue;
    }
    // With time stamps, a value is written (TIME,VALUE), and the time may hold colons.
    const plain = header.get("@timestamps") === "true" ? line.text.replace(/\([^(),]*,([^()]*)\)/g, "$1") : line.text;
    const channels = plain.split(":");
    if ([header.get("@classlabel"), header.get("@targetlabel")].includes("true")) {
      if (channels.length < 2)
        throw new UserError(`${name}, row ${line.number} has no label. The file may be cut off.`);
      texts.push(channels.pop()?.trim() ?? "");
    }
    const series = seriesOf(channels, line, name);
    values += series.data.length;
    checkLimit("values", values, name, CURE);
    checkLimit("items", items.push(series), name, CURE);
  }
  if (items.length === 0) throw new UserError(`${name} has no series after @data. Check that it was saved in full.`);
  const X: Value = items.length > 1 ? { kind: "cell", shape: [items.length, 1], items } : items[0];
  const y: Value = { kind: "text", shape: [texts.length], texts };
  return new Map(Object.entries(texts.length > 0 ? { X, y } : { X }));
}
