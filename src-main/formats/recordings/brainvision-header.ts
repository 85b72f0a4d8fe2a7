/** BrainVision's header and marker files: [sections] of key=value lines. */
import type { InputFile } from "../bytes/files.ts";
import { decodeText, linesOf } from "../bytes/text.ts";

/** By section, then by key, both in lower case. */
export type Sections = Map<string, Map<string, string>>;

export function readSections(file: InputFile, name: string, encoding?: string): Sections {
  const sections: Sections = new Map();
  let section: Map<string, string> | undefined;
  for (const line of linesOf(decodeText(file.read(), name, encoding)).map((text) => text.trim())) {
    const title = /^\[(.*)\]$/.exec(line)?.[1].toLowerCase();
    const equals = line.indexOf("=");
    if (title !== undefined) sections.set(title, (section = sections.get(title) ?? new Map<string, string>()));
    else if (equals > 0 && !line.startsWith(";")) {
      section?.set(line.slice(0, equals).trim().toLowerCase(), line.slice(equals + 1).trim());
    }
  }
  return sections;
}

/** A comma within a field is written \1. */
export function fieldsOf(entry: string): string[] {
  return entry.split(",").map((field) => field.replaceAll("\\1", ",").trim());
}
