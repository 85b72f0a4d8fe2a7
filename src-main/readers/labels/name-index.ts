import { folded } from "../../base/words.ts";
import type { InputFile } from "../../formats/bytes/files.ts";
import { personIn } from "./from-people.ts";

/** Equal for paths that differ in case, slashes or Unicode form, and for numbers that a spreadsheet stripped of zeros. */
function stepsIn(path: string): string[] {
  const steps = folded(path).split(/[/\\]/);
  return steps.filter((step) => step !== "" && step !== ".").map((step) => step.replace(/^0+(?=\d+$)/, ""));
}

/** Equal for sub-01, Sub_1 and sub01. */
function looseKey(text: string): string {
  const words = folded(text).match(/\p{L}+|\d+/gu) ?? [];
  return words.map((word) => word.replace(/^0+(?=\d)/, "")).join(" ");
}

/** What a sheet of people or cases may call a file: a folder of it, a part or the start of its name, or its person. */
function looseKeys(file: InputFile): string[] {
  const steps = file.path.split(/[/\\]/);
  const parts = steps[steps.length - 1].split(/[\s_.-]+/).slice(0, -1);
  const starts = parts.map((_, at) => parts.slice(0, at + 1).join(" "));
  const person = personIn(file);
  // Beside a person, the other numbers count sessions or slices.
  const others = person ? [person, person.replace(/^\D+/, "")] : parts;
  return [...steps.slice(-4, -1), ...starts, ...others].map(looseKey);
}

function indexOf(files: InputFile[], keysOf: (file: InputFile, at: number) => string[]): Map<string, number[]> {
  const index = new Map<string, number[]>();
  files.forEach((file, at) => {
    for (const key of new Set(keysOf(file, at))) if (key !== "" && !index.get(key)?.push(at)) index.set(key, [at]);
  });
  return index;
}

/** Finds the files that a sheet's cell may mean. */
export class NameIndex {
  readonly #files: InputFile[];
  readonly #paths: string[][];
  readonly #byName: Map<string, number[]>;
  #loose: Map<string, number[]> | undefined;

  constructor(files: InputFile[]) {
    this.#files = files;
    this.#paths = files.map((file) => stepsIn(file.path));
    this.#byName = indexOf(files, (_, at) => {
      const name = this.#paths[at][this.#paths[at].length - 1];
      return [name, ...stepsIn(name.replace(/\.[^.]+(\.gz)?$/, ""))];
    });
  }

  /**
   * Of the files with the cell's name, with or without its extension, those that share the most folders with it.
   * The folders above may differ, since sheets often hold paths from another computer.
   */
  find(cell: string): number[] {
    const steps = stepsIn(cell);
    const files = this.#byName.get(steps[steps.length - 1]) ?? [];
    const shared = files.map((file) => {
      let count = 1;
      while (count < steps.length && steps.at(-count - 1) === this.#paths[file].at(-count - 1)) count++;
      return count;
    });
    const most = shared.reduce((highest, count) => Math.max(highest, count), 0);
    return files.filter((_, at) => shared[at] === most);
  }

  /** All files of the person or the case that the cell names. */
  findAllOf(cell: string): number[] {
    this.#loose ??= indexOf(this.#files, looseKeys);
    return this.#loose.get(looseKey(cell)) ?? this.#loose.get(looseKey(cell.replace(/\.[a-z]\w{1,4}$/i, ""))) ?? [];
  }
}
