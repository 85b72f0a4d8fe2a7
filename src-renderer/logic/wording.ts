import type { OptionSpec } from "../../src-main/api/types.ts";
import { choiceLabel } from "./labels.ts";

/** Quoted names and commands come first, so that a flag inside one is passed over. */
const FLAG = /"[^"]*"|`[^`]*`|(?<=^|[\s(])--([a-z][a-z-]*)(?: ([a-z\d][\w-]*))?/g;
/** Values that are no choice of a list, and yet no part of the sentence either. */
const FREE_VALUE = /^(\d|(file|folder|subject|none)$)/;

/** The core's messages name command-line flags. In the window, the cure is the field of that name. */
export function withFieldNames(message: string, specs: OptionSpec[]): string {
  return message.replace(FLAG, (whole, flag?: string, next?: string) => {
    const key = flag?.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    const spec = specs.find((each) => each.key === key);
    if (!spec) return whole;
    if (next === undefined) return `“${spec.label}”`;
    if (spec.choices?.includes(next)) return `“${spec.label}: ${choiceLabel(next, spec)}”`;
    return FREE_VALUE.test(next) ? `“${spec.label}: ${next}”` : `“${spec.label}” ${next}`;
  });
}

/** What an empty field stands for, as the end of its help tells. */
export function blankWord({ key, help }: OptionSpec): string {
  if (key === "recipe" || /\b(None|Not) by default/.test(help)) return "None";
  return /\b(All|Tuned|[\d.]*\d),? by default/.exec(help)?.[1] ?? "Auto";
}
