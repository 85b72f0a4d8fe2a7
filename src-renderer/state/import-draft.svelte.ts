import type { Texts } from "../logic/options.ts";

const KEY = "import-draft";

export interface ImportDraft {
  paths: string[];
  name: string;
  texts: Texts;
  /** The dataset that is being prepared again. */
  parent?: { id: string; name: string };
}

const draftOf = (paths: string[]): ImportDraft => ({ paths, name: "", texts: {} });

/** The files being imported and what was typed about them. It outlasts a visit to another screen, and a reload. */
class Importing {
  draft = $state<ImportDraft>(JSON.parse(sessionStorage.getItem(KEY) ?? "null") ?? draftOf([]));

  constructor() {
    addEventListener("pagehide", () => sessionStorage.setItem(KEY, JSON.stringify(this.draft)));
  }

  begin(paths: string[]): void {
    this.draft = draftOf(paths);
  }
}

export const importing = new Importing();
