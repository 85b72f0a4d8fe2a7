import type { LocalFile } from "./dropped-files.ts";
import type { Host } from "./types.ts";

export type Choice = { paths: string[] } | { files: LocalFile[] };

export interface Question {
  what: Parameters<Host["choosePaths"]>[0];
  answer(choice: Choice): void;
}

/** In a browser, the window's own dialog stands in for the system's. It is open while there is a question. */
class Chooser {
  question = $state.raw<Question | null>(null);
  /** Where the dialog last was, so that it opens there again. */
  folder = $state<string>();

  async ask(what: Question["what"]): Promise<Choice> {
    const choice = await new Promise<Choice>((answer) => (this.question = { what, answer }));
    this.question = null;
    return choice;
  }
}

export const chooser = new Chooser();
