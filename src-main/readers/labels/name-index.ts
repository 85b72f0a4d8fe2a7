import type { InputFile } from "../../formats/bytes/input-file.ts";

/** Equal for paths that differ in case, slashes or Unicode form, and for numbers that a spreadsheet stripped of zeros. */
function stepsIn(path: string): string[] {
  const steps = path.normalize("NFC").toLowerCase().split(/[/\\]/);
  return steps.filter((step) => step !== "" && step !== ".").map((step) => step.replace(/^0+(?=\d+$)/, ""));
}

/** Finds the images that a table's cell may mean: by a path, a file name, or a name without its extension. */
export class NameIndex {
  readonly #paths: string[][];
  readonly #byName = new Map<string, number[]>();

  constructor(files: InputFile[]) {
    this.#paths = files.map((file) => stepsIn(file.path));
    this.#paths.forEach((steps, image) => {
      const name = steps[steps.length - 1];
      for (const key of new Set([name, ...stepsIn(name.replace(/\.[^.]+$/, ""))])) {
        const images = this.#byName.get(key);
        if (images) images.push(image);
        else this.#byName.set(key, [image]);
      }
    });
  }

  /**
   * Of the images with the cell's file name, those that share the most folders with it.
   * The folders above may differ, since tables often hold paths from another computer.
   */
  find(cell: string): number[] {
    const steps = stepsIn(cell);
    const images = this.#byName.get(steps[steps.length - 1]) ?? [];
    const shared = images.map((image) => {
      let count = 1;
      while (count < steps.length && steps.at(-count - 1) === this.#paths[image].at(-count - 1)) count++;
      return count;
    });
    const most = shared.reduce((highest, count) => Math.max(highest, count), 0);
    return images.filter((_, at) => shared[at] === most);
  }
}
