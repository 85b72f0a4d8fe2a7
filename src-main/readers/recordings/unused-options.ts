import { flagOf } from "../../base/options.ts";
import { namesOf } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { isArrayFile } from "../../formats/arrays/formats.ts";
import { isAmplifierFile } from "../../formats/recordings/formats.ts";
import type { Surveyed } from "./survey.ts";

const isText = ({ source: { file } }: Surveyed): boolean => !isAmplifierFile(file) && !isArrayFile(file);
const isArray = ({ source }: Surveyed): boolean => isArrayFile(source.file);

/** The options that only some recordings have a use for, and what those are. */
const NEEDS: [keys: (keyof ReadOptions)[], what: string, fits: (file: Surveyed) => boolean][] = [
  [["separator", "decimal", "sheet"], "text recordings", isText],
  [["x", "y"], "files of arrays", isArray],
  [["sampleAxis"], "arrays of trials", (file) => isArray(file) && file.epoch !== undefined],
  [["stream"], "XDF files", ({ format }) => format === "XDF"],
];

/** The options that none of these files has a use for. */
export function idleOptions(files: Surveyed[]): string[] {
  const idle = NEEDS.flatMap(([keys, , fits]) => (files.some(fits) ? [] : keys));
  return files.some(isArray) ? idle : [...idle, "asRecording"];
}

/** Says which of the options that were given had no effect on these files. */
export function noteUnusedOptions(files: Surveyed[], options: ReadOptions, slides: boolean, warnings: string[]): void {
  for (const [keys, what, fits] of NEEDS) {
    const given = files.some(fits) ? [] : keys.filter((key) => options[key] !== undefined);
    warnings.push(...given.map((key) => `${flagOf(key)} has no effect here: it is for ${what}.`));
  }
  const ownRate = files.filter(({ channels }) => !channels.some(({ rate }) => rate === options.sourceRate));
  if (options.sourceRate !== undefined && ownRate.length > 0)
    warnings.push(
      `--source-rate has no effect on ${namesOf(ownRate)}, where the file tells another rate. To resample, give --rate.`,
    );
  if (options.step !== undefined && !slides)
    warnings.push(
      "--step has no effect on these trials, as no event lasts long enough to slide along. A model keeps it for recordings with no events.",
    );
}
