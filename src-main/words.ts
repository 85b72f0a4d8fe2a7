import { listed, quoted } from "./readers/wording.ts";

export * from "./readers/wording.ts";

/** 0.9123 → "91.2%" */
export function percent(fraction: number): string {
  return `${(100 * fraction).toFixed(1)}%`;
}

/** Quotes the first few names and counts the rest. */
export function quotedList(names: readonly string[], most: number = 8): string {
  return listed(names.map(quoted), most);
}

/** One word of a POSIX shell command, whatever the text holds. */
export function shellWord(text: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
