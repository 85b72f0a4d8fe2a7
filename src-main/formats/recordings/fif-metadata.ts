import { damaged } from "../bytes/disk.ts";
import { type Block, findBlocks, findTag, textIn } from "./fif-tags.ts";

const METADATA_BLOCK = 3811;
const COMMENT_TAG = 206;

/** The table that MNE keeps with epochs, which it writes as JSON with a record for each. Empty where there is none. */
export function readMetadata(epochs: Block, count: number, file: string): Map<string, string>[] {
  const text = textIn(findTag(findBlocks(epochs, METADATA_BLOCK).at(0), COMMENT_TAG));
  if (text === "") return [];
  let records: unknown;
  try {
    records = JSON.parse(text);
  } catch {
    // Refused below.
  }
  if (!Array.isArray(records) || records.length !== count) throw damaged(file, "its metadata do not fit its epochs");
  const cellOf = (value: unknown): string =>
    typeof value === "string" ? value : value === null ? "" : JSON.stringify(value);
  return records.map(
    (record: unknown) => new Map(Object.entries(record ?? {}).map(([title, value]) => [title, cellOf(value)])),
  );
}
