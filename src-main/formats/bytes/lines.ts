import { checkLimit } from "../../base/limits.ts";
import { chunksOf, type InputFile } from "./files.ts";
import { decodeChunks, detectEncoding, linesOf, markedEncoding } from "./text.ts";

export interface Line {
  /** From 1. */
  number: number;
  /** Trimmed. */
  text: string;
}

/** The lines that hold more than a comment. The result holds none of the file, and reads it again each time. */
export function openLines(file: InputFile, name: string, comment: RegExp, chosen?: string): () => Generator<Line> {
  const encoding = detectEncoding(chunksOf(file), chosen);
  function* texts(): Generator<string> {
    let [rest, endedInReturn] = ["", false];
    for (const chunk of decodeChunks(chunksOf(file), name, encoding)) {
      const [first, ...others] = linesOf(endedInReturn ? chunk.replace(/^\n/, "") : chunk);
      endedInReturn = chunk.endsWith("\r");
      rest += first;
      checkLimit("rowCharacters", rest.length, name, "Check that the file is text, with a line for each sample.");
      for (const next of others) {
        yield rest;
        rest = next;
      }
    }
    yield rest;
  }
  return function* () {
    let number = 0;
    for (const line of texts()) {
      const text = line.replaceAll("\x1a", "").trim();
      number++;
      if (text !== "" && !comment.test(text)) yield { number, text };
    }
  };
}

/** The first few lines that hold more than a comment, for telling a format. The last may be cut short. */
export function firstLines(file: InputFile, comment: RegExp): string[] {
  const head = file.read(1 << 16);
  const [text] = decodeChunks([head], "", markedEncoding(head) ?? "utf-8");
  const lines = linesOf(text).map((line) => line.trim());
  return lines.filter((line) => line !== "" && !comment.test(line)).slice(0, 20);
}
