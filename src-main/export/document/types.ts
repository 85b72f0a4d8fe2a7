import type { Figure } from "../../figures/types.ts";

/** What a report says, apart from its format. Every string is plain text, which each writer escapes. */
export interface Document {
  title: string;
  blocks: Block[];
}

export type Block =
  | { kind: "heading"; text: string }
  /** `lead` is the paragraph to read first. */
  | { kind: "paragraph"; text: string; lead?: boolean }
  | { kind: "list"; items: string[]; warning?: boolean }
  | { kind: "code"; text: string }
  | Table
  /** `file` is where Markdown finds it as a picture; without one, Markdown leaves it out. */
  | { kind: "figure"; figure: Figure; file?: string };

export interface Table {
  kind: "table";
  caption: string;
  header: string[];
  /** How many columns, from the left, hold names. The others hold numbers. */
  nameColumns: number;
  rows: Cell[][];
}

export interface Cell {
  text: string;
  /** Follows the text in lighter type: an interval, say. */
  aside?: string;
  bold?: boolean;
}
