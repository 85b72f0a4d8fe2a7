import type { ReadOptions } from "./read-options.ts";

/** Another way to read the same files, and the options that ask for it. */
export interface Alternative {
  words: string;
  options: ReadOptions;
}

/** One part of "Each sample is …, its class comes from …, and its group from …". */
export interface Clause {
  /** Empty where nothing could be chosen. */
  words: string;
  alternatives: Alternative[];
  /** The first alternative is about as likely, so the user should be asked. */
  isDoubtful?: boolean;
}

/** What a sample, its class and its group are taken to be. */
export type Interpretation = Partial<Record<"sample" | "label" | "group", Clause>>;

/** Undefined until the sample and its class are known. */
export function sentenceOf({ sample, label, group }: Interpretation = {}): string | undefined {
  if (!sample?.words || !label?.words) return undefined;
  const grouping = group?.words ? `its group from ${group.words}` : "it is in no group";
  return `Each sample is ${sample.words}, its class comes from ${label.words}, and ${grouping}.`;
}
