import { UserError } from "../../native-workers/base/errors.ts";
import {
  allocateSamples,
  type Samples,
  type Shape,
  sizeOf,
  type UnreadOriginals,
} from "../../native-workers/base/samples.ts";
import { checkLimit } from "../base/limits.ts";
import { counted } from "../base/words.ts";
import type { Progress } from "../data/types.ts";

/** A sample at full precision. `values` may be shorter than the matrix, whose rest is zero, and may be reused. */
export interface RawSample {
  index: number;
  values: ArrayLike<number>;
  /** Where it is in its file: "row 12". */
  place: string;
}

/** The samples of one table or one array, which can be gone through more than once. */
export interface Run {
  /** The file, and the variable where there is one. */
  name: string;
  count: number;
  samples(isWanted: (index: number) => boolean): Iterable<RawSample>;
  /** A sample as a picture file, where the matrix has lost its colour or its resolution. */
  original?(index: number): Promise<Uint8Array>;
}

export interface Filled {
  samples: Samples;
  names: string[];
  /** Over all values that are not missing. */
  lowest: number;
  highest: number;
  warnings: string[];
}

const LARGEST_FLOAT = 3.4e38;
/** Below this, 32-bit floats lose digits and then become zero. */
const SMALLEST_FLOAT = 1.2e-38;
/** Past this ratio of size to spread, fewer than four of a 32-bit float's seven digits would tell samples apart. */
const LARGE_OFFSET = 1000;

/**
 * Stores samples as 32-bit floats. `places` gives, for each run, where each of its samples goes, or −1.
 * New data may be a single sample, so there an entry that does not vary may hide a large offset too.
 */
export function fillSamples(
  runs: Run[],
  places: Int32Array[],
  shape: Shape,
  purpose: "dataset" | "new",
  progress: Progress,
): Filled {
  const count = places.reduce((sum, list) => sum + list.filter((place) => place >= 0).length, 0);
  const size = sizeOf(shape);
  const subject = runs[0].name;
  checkLimit("sampleValues", size, subject, "Use smaller samples.");
  checkLimit("values", count * size, subject, "Use fewer or smaller samples.");
  const samples = allocateSamples(count, shape);
  const names = new Array<string>(count).fill("");

  function forEachSample(visit: (sample: RawSample, place: number, run: Run) => void): void {
    let done = 0;
    runs.forEach((run, at) => {
      for (const sample of run.samples((index) => places[at][index] >= 0)) {
        visit(sample, places[at][sample.index], run);
        if (++done % 1024 === 0) progress(done, count);
      }
    });
    if (done < count) throw new UserError(`${subject} changed while it was being read. Try again.`);
    progress(count, count);
  }

  const [lows, highs] = [Infinity, -Infinity].map((start) => new Float64Array(size).fill(start));
  let [missing, incomplete] = [0, 0];
  forEachSample((sample, place, run) => {
    const gaps = survey(sample, lows, highs, run.name);
    missing += gaps;
    if (gaps > 0) incomplete++;
    samples.values.set(sample.values, place * size);
    names[place] = runs.length > 1 ? `${run.name}, ${sample.place}` : sample.place;
  });

  if (runs.every((run) => run.original)) samples.originals = originalsOf(runs, places);

  const origin = lows.map((low, entry) => originOf(low, highs[entry], purpose));
  if (origin.some((value) => value !== 0)) {
    samples.origin = origin;
    forEachSample(({ values }, place) => {
      for (let entry = 0; entry < values.length; entry++) {
        samples.values[place * size + entry] = values[entry] - origin[entry];
      }
    });
  }

  const lowest = lows.reduce((least, value) => Math.min(least, value));
  const highest = highs.reduce((most, value) => Math.max(most, value));
  if (lowest > highest) throw new UserError(`${subject}: every value is missing. Check how the file was saved.`);
  const warnings = purpose === "dataset" ? checkSmallValues(lows, highs, Math.max(-lowest, highest), subject) : [];
  if (missing > 0) {
    const what = `${counted(missing, "missing value")}, in ${counted(incomplete, "sample")}`;
    warnings.push(`${what}, will be filled in from the training part.`);
  }
  return { samples, names, lowest, highest, warnings };
}

function originalsOf(runs: Run[], places: Int32Array[]): UnreadOriginals {
  const readers: (() => Promise<Uint8Array>)[] = [];
  runs.forEach(({ original }, at) =>
    places[at].forEach((place, index) => {
      if (original && place >= 0) readers[place] = () => original(index);
    }),
  );
  return { read: (place) => readers[place]() };
}

/** Widens each entry's range, and counts the missing values. */
function survey({ values, place }: RawSample, lows: Float64Array, highs: Float64Array, name: string): number {
  let missing = 0;
  for (let entry = 0; entry < values.length; entry++) {
    const value = values[entry];
    if (value >= lows[entry] && value <= highs[entry]) continue;
    if (Number.isNaN(value)) missing++;
    else if (Math.abs(value) > LARGEST_FLOAT) throw tooLarge(value, `${name}, ${place}: value ${entry + 1}`);
    else [lows[entry], highs[entry]] = [Math.min(lows[entry], value), Math.max(highs[entry], value)];
  }
  return missing;
}

function tooLarge(value: number, subject: string): UserError {
  return new UserError(
    Number.isFinite(value)
      ? `${subject} is ${value}, beyond the ±3.4e38 that a 32-bit float holds. Save the data in a larger unit.`
      : `${subject} is infinite. Replace it with a number, or with NaN to have it filled in.`,
  );
}

function originOf(low: number, high: number, purpose: "dataset" | "new"): number {
  if (low === high) return purpose === "new" && Math.fround(low) !== low ? low : 0;
  return low < high && Math.abs(low) > LARGE_OFFSET * (high - low) ? low : 0;
}

/** Whether an entry with this range is stored the same if its values have been rounded to 32 bits before. */
export function survivesRounding(low: number, high: number): boolean {
  if (!(low < high)) return low > high || (Number.isFinite(low) && Math.fround(low) === low);
  const largest = Math.max(-low, high);
  const isInRange = largest > 2 * SMALLEST_FLOAT && largest < LARGEST_FLOAT / 2;
  return isInRange && Math.abs(low) < (LARGE_OFFSET / 2) * (high - low);
}

function checkSmallValues(lows: Float64Array, highs: Float64Array, largest: number, subject: string): string[] {
  const cure = "Save the data in a smaller unit.";
  if (largest > 0 && largest < SMALLEST_FLOAT) {
    throw new UserError(`${subject}: all values are below the 1.2e-38 that a 32-bit float holds. ${cure}`);
  }
  const lost = lows.filter((low, entry) => low < highs[entry] && Math.max(-low, highs[entry]) < SMALLEST_FLOAT).length;
  return lost > 0
    ? [`In ${counted(lost, "entry", "entries")} all values are below 1.2e-38 and may become 0. ${cure}`]
    : [];
}
