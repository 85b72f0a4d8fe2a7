/**
 * Joins the functions that one model needs into one source file. In the foreign sources, a line that ends in the
 * comment `if NAME` is kept only where the model has that variable or step, and `unless NAME` only where it has not.
 */
import { foreignSources } from "./sources.ts";

export interface Syntax {
  extension: "py" | "m";
  /** Where a top-level function starts, and its name. */
  definition: RegExp;
  /** Comments, and whatever else may hold a function's name without calling it. */
  prose: RegExp;
}

export const PYTHON_SYNTAX: Syntax = { extension: "py", definition: /^def (\w+)/gm, prose: /"""[^]*?"""|#.*|f?".*?"/g };
export const MATLAB_SYNTAX: Syntax = {
  extension: "m",
  definition: /^function (?:.* = )?(\w+)/gm,
  prose: /^ *%.*|error\(.*/gm,
};

const CONDITION = / {2}[#%] (if|unless) (\w+)$/;
const IMPORT = /^(?:from (\S+) )?import (.+)$/gm;

export function withConditions(source: string, has: (name: string) => boolean): string {
  const lines = source.split("\n").flatMap((line) => {
    const [, word, name] = CONDITION.exec(line) ?? [];
    return !word || has(name) === (word === "if") ? line.replace(CONDITION, "") : [];
  });
  return lines.join("\n");
}

export class Linker {
  readonly #syntax: Syntax;
  readonly #functions = new Map<string, string>();
  /** Python's import statements, by the name that each binds. */
  readonly #imports = new Map<string, string>();

  constructor(syntax: Syntax) {
    this.#syntax = syntax;
    for (const [path, source] of Object.entries(foreignSources())) {
      if (!path.endsWith(`.${syntax.extension}`) || path.includes("/self_test.")) continue;
      const starts = [...source.matchAll(syntax.definition)];
      starts.forEach(({ 1: name, index }, at) => {
        if (this.#functions.has(name)) throw new Error(`${path} defines ${name}, as another file does.`);
        this.#functions.set(name, source.slice(index, starts.at(at + 1)?.index).trimEnd());
      });
      for (const [, module, names] of source.matchAll(IMPORT))
        for (const name of names.split(", "))
          this.#imports.set(name.replace(/.* as /, ""), `${module ? `from ${module} ` : ""}import ${name}`);
    }
  }

  defines(name: string): boolean {
    return this.#functions.has(name);
  }

  /** `roots` and all that they call, callers first. `steps` gives the function that each placeholder stands for. */
  link(
    roots: string[],
    steps: Record<string, string | undefined>,
    has: (name: string) => boolean,
  ): { imports: string[]; functions: string[] } {
    const linked = new Map<string, string>();
    const imports = new Set<string>();
    const visit = (word: string): void => {
      const [template, statement] = [this.#functions.get(word), this.#imports.get(word)];
      if (statement) imports.add(statement);
      if (template === undefined || linked.has(word)) return;
      const kept = withConditions(template, (name) => steps[name] !== undefined || has(name));
      const source = kept.replace(/\b[A-Z]+\b/g, (placeholder) => steps[placeholder] ?? placeholder);
      linked.set(word, source);
      // A word after a dot is a field or a method.
      for (const [called] of source.replace(this.#syntax.prose, "").matchAll(/(?<![.\w])\w+/g)) visit(called);
    };
    roots.forEach(visit);
    return { imports: [...imports].sort(), functions: [...linked.values()] };
  }
}
