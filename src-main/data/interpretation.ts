import type { ReadOptions } from "./read-options.ts";

/** Another way to read the same files, and the options that ask for it. */
export interface Alternative {
  words: string;
  options: ReadOptions;
}

/** One part of "Each sample is …, its class is …, and its group is …". */
export interface Clause {
  /** Empty where nothing could be chosen. */
  words: string;
  alternatives: Alternative[];
  /** The first alternative is about as likely, so the user should be asked. */
  isDoubtful?: boolean;
}

/** What a sample, its class and its group are taken to be. */
export type Interpretation = Partial<Record<"sample" | "label" | "group", Clause>>;
