/** From flags' text to the values that the API takes. The API checks their ranges. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { CATALOGUE, flagOf } from "../../api/support.ts";
import type { Noise, OptionSpec } from "../../api/types.ts";

export function parseNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError("Give a number, such as 0.5.");
  return Number(text);
}

export function parseInteger(text: string): number {
  if (!/^[+-]?\d+$/.test(text.trim())) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

export function parseCount(text: string): number {
  if (parseInteger(text) < 1) throw new InvalidArgumentError("Give a whole number from 1 up.");
  return Number(text);
}

/** A flag that is given twice adds to its list. */
export function parseList(text: string, before: string[] = []): string[] {
  return [...before, ...text.split(",").flatMap((item) => item.trim() || [])];
}

/** A list of numbers or ids, which hold no spaces. PowerShell turns its commas into spaces. */
export function parseWords(text: string, before: string[] = []): string[] {
  return parseList(text.replace(/(?<![\s:=])\s+(?![\s:=])/g, ","), before);
}

function parsePair(separator: RegExp, example: string, parse: (text: string) => number): (text: string) => number[] {
  return (text) => {
    const parts = text.trim().split(separator);
    if (parts.length !== 2) throw new InvalidArgumentError(`Give two numbers, such as ${example}.`);
    return parts.map(parse);
  };
}

/** "gaussian:0,0.1,label-flip:0.2": a level without a kind takes the one before it. */
export function parseNoise(text: string, before: Noise[] = []): Noise[] {
  let kind = "";
  const noises = parseWords(text).map((item) => {
    if (item === "none" || item === "clean") return { kind: "gaussian", level: 0 };
    const colon = item.indexOf(":");
    if (colon >= 0) kind = item.slice(0, colon);
    if (kind === "") throw new InvalidArgumentError("Give KIND:LEVEL, such as label-flip:0.2.");
    return { kind, level: parseNumber(item.slice(colon + 1)) };
  });
  return [...before, ...(noises as Noise[])];
}

export interface Sweep {
  name: string;
  values: number[];
}

/** "rank=1,2,4", or two at once: "rank=1,2,beta=0.1,1". */
export function parseSweep(text: string, before: Sweep[] = []): Sweep[] {
  const sweeps: Sweep[] = [];
  for (const item of parseWords(text)) {
    const equals = item.indexOf("=");
    if (equals >= 0) sweeps.push({ name: item.slice(0, equals), values: [] });
    if (sweeps.length === 0) throw new InvalidArgumentError("Give NAME=VALUE,..., such as rank=1,2,4.");
    sweeps[sweeps.length - 1].values.push(parseNumber(item.slice(equals + 1)));
  }
  return [...before, ...sweeps];
}

const PARSERS: Partial<Record<OptionSpec["input"], (text: string, before: never) => unknown>> = {
  number: parseNumber,
  integer: parseInteger,
  list: parseList,
  range: parsePair(/\s*,\s*|\s+/, "8,30", parseNumber),
  shape: parsePair(/[x×]/i, "3x10", parseInteger),
};

/** Adds one flag for each option of a table, under a heading in the help. */
export function addFlags(command: Command, heading: string, specs: OptionSpec[]): Command {
  for (const spec of specs) {
    const value =
      spec.input === "switch"
        ? ""
        : ` <${spec.placeholder ?? (spec.input === "integer" ? "N" : spec.input.toUpperCase())}>`;
    const option = new Option(flagOf(spec.key) + value, spec.help).helpGroup(heading);
    const parse = PARSERS[spec.input];
    if (spec.choices) option.choices(spec.choices);
    else if (parse) option.argParser(parse as (text: string, before: unknown) => unknown);
    command.addOption(option);
  }
  return command;
}

export function withReadFlags(command: Command): Command {
  return addFlags(command, "Reading:", CATALOGUE.readOptions);
}

export function withModelFlags(command: Command): Command {
  return addFlags(command, "Model:", CATALOGUE.modelOptions);
}

/** Those flags that were given and belong to a table. */
export function pick<Options>(flags: object, specs: OptionSpec[]): Options {
  return Object.fromEntries(Object.entries(flags).filter(([key]) => specs.some((spec) => spec.key === key))) as Options;
}
