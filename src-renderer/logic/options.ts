import type { OptionSpec } from "../../src-main/api/types.ts";
import { number } from "./format.ts";
import { choiceLabel } from "./labels.ts";

/** What stands in a form's boxes, by option key. A range or a shape has two boxes, any other option one. */
export type Texts = Record<string, string[]>;

export interface Parsed<Values> {
  values: Values;
  /** What is wrong with the typed text, by option key. */
  errors: Record<string, string>;
}

export function boxCount(spec: OptionSpec): number {
  return spec.input === "range" || spec.input === "shape" ? 2 : 1;
}

/** Items are separated by commas. One that holds a comma stands in double quotes, as in CSV. */
export function splitList(text: string): string[] {
  const items = [...text.matchAll(/\s*(?:"((?:[^"]|"")*)"\s*(?=,|$)|([^,]+))/g)];
  return items.map(([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain.trim()).filter(Boolean);
}

export function joinList(items: string[]): string {
  return items.map((item) => (/[",]|^\s|\s$/.test(item) ? `"${item.replaceAll('"', '""')}"` : item)).join(", ");
}

/** Takes a typographic minus and a decimal comma. "1,000" could be either of two numbers, and so is none. */
export function parseNumber(text: string): number | null {
  const plain = text.trim().replace("−", "-");
  if (/^-?[1-9]\d{0,2},\d{3}$/.test(plain) || !/^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(plain)) return null;
  const value = Number(plain.replace(",", "."));
  return Number.isFinite(value) ? value : null;
}

function parseOption(spec: OptionSpec, boxes: string[]): { value: unknown } | { error: string } {
  if (spec.input === "text" || spec.input === "choice") return { value: boxes[0].trim() };
  if (spec.input === "list") return { value: splitList(boxes[0]) };
  if (spec.input === "switch") return { value: boxes[0] === "true" };

  const pair = boxCount(spec) === 2;
  const wholeOnly = spec.input === "integer" || spec.input === "shape";
  const numbers = Array.from({ length: boxCount(spec) }, (_, box) => parseNumber(boxes[box] ?? ""));
  if (numbers.every((value) => value !== null && (!wholeOnly || Number.isInteger(value)))) {
    return { value: pair ? numbers : numbers[0] };
  }
  const kind = wholeOnly ? "whole number" : "number";
  return { error: pair ? `Enter a ${kind} in both boxes.` : `Enter a ${kind}.` };
}

/** Empty fields are left out. The core checks the values again, against the table that the specs came from. */
export function parseOptions<Values extends object>(specs: OptionSpec[], texts: Texts): Parsed<Values> {
  const values: Record<string, unknown> = {};
  const errors: Record<string, string> = {};
  for (const spec of specs) {
    const boxes = texts[spec.key] ?? [];
    if (!boxes.some((box) => box?.trim())) continue;
    const parsed = parseOption(spec, boxes);
    if ("error" in parsed) errors[spec.key] = parsed.error;
    else values[spec.key] = parsed.value;
  }
  return { values: values as Values, errors };
}

/** The specs that `values` sets, each with its value. */
function valuesBySpec(specs: OptionSpec[], values: object): [OptionSpec, unknown][] {
  const byKey = new Map<string, unknown>(Object.entries(values));
  return specs.flatMap((spec) => (byKey.get(spec.key) === undefined ? [] : [[spec, byKey.get(spec.key)]]));
}

export function textsOf(specs: OptionSpec[], values: object): Texts {
  const boxesOf = (spec: OptionSpec, value: unknown): string[] => {
    if (!Array.isArray(value)) return [String(value)];
    // A lone comma is a list with nothing in it, which differs from leaving the choice to the reader.
    return spec.input === "list" ? [joinList(value) || ","] : value.map(String);
  };
  return Object.fromEntries(valuesBySpec(specs, values).map(([spec, value]) => [spec.key, boxesOf(spec, value)]));
}

export interface Fact {
  label: string;
  value: string;
  help?: string;
}

/** Options as they read in a list of facts: "Band", "8 to 30 Hz". */
export function describeOptions(specs: OptionSpec[], values: object): Fact[] {
  return valuesBySpec(specs, values).map(([spec, value]) => {
    const parts = [value].flat().map((part) => {
      if (typeof part === "boolean") return part ? "Yes" : "No";
      if (typeof part === "number") return number(part, 4);
      return spec.input === "choice" ? choiceLabel(String(part), spec) : String(part);
    });
    const text = parts.join(spec.input === "range" ? " to " : spec.input === "shape" ? " × " : ", ") || "None";
    return { label: spec.label, value: spec.unit ? `${text} ${spec.unit}` : text, help: spec.help };
  });
}

export function hasErrors(parsed: Parsed<unknown>): boolean {
  return Object.keys(parsed.errors).length > 0;
}

/** `items` with `item` put in or taken out. */
export function toggled<Item>(items: Item[], item: Item, present: boolean): Item[] {
  const others = items.filter((other) => other !== item);
  return present ? [...others, item] : others;
}
