/** The steps from a recording to trials, with every default filled in, and the checks that they are possible. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { figure, span } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { requireChannels } from "../../formats/recordings/channels.ts";
import type { Channel, Outline } from "../../formats/recordings/types.ts";
import { MOST_RESAMPLING } from "../../signal/resample.ts";

export type Steps = Pick<ReadOptions, "band" | "notch" | "reference" | "baseline" | "reject" | "pad"> &
  Required<Pick<ReadOptions, "channels" | "window" | "rate">>;

/** To the nearest sample, and from a tie to the even one, as NumPy and MNE round. */
export function toSamples(seconds: number, rate: number): number {
  const exact = seconds * rate;
  const nearest = Math.round(exact);
  return nearest - exact === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

/** The samples in a span [from, to). */
export function lengthOf([from, to]: [number, number], rate: number): number {
  return toSamples(to - from, rate);
}

/** For each of the steps' channels, its position in the recording. */
export function pickChannels(outline: Outline, names: string[]): number[] {
  return requireChannels(outline, names, "The model was trained with it, and needs it.");
}

export function channelsNamed(outline: Outline, names: string[]): Channel[] {
  return pickChannels(outline, names).map((index) => outline.channels[index]);
}

/** The rate of the fastest of these channels, to whose samples events are rounded. */
export function rateOf(outline: Outline, names: string[]): number {
  return Math.max(...channelsNamed(outline, names).map(({ rate }) => rate));
}

function refuse(option: keyof Steps, message: string): never {
  throw new UserError(message, "bad-input", option);
}

function checkBand({ band }: Steps, rate: number, subject: string, cure: string): void {
  if (!band || band[1] < rate / 2) return;
  const cause = `the band ${span(band, "Hz")} is not below ${figure(rate / 2)} Hz, half the sampling rate of ${figure(rate)} Hz`;
  refuse("band", `${subject}: ${cause}. Lower the band${cure}.`);
}

function checkRecording(steps: Steps, outline: Outline): void {
  const fastest = rateOf(outline, steps.channels);
  for (const { name, rate } of channelsNamed(outline, steps.channels)) {
    const [subject, cure] =
      rate < fastest ? [`${outline.name}, channel ${name}`, ", or leave the channel out"] : [outline.name, ""];
    checkBand(steps, rate, subject, cure);
    if (steps.notch !== undefined && steps.notch >= rate / 2) {
      const cause = `the notch at ${steps.notch} Hz is not below half the sampling rate of ${figure(rate)} Hz`;
      refuse("notch", `${subject}: ${cause}. Remove the notch${cure}.`);
    }
    if (Math.max(rate / steps.rate, steps.rate / rate) >= MOST_RESAMPLING) {
      refuse(
        "rate",
        `${subject}: ${figure(rate)} Hz is too far from ${figure(steps.rate)} Hz to resample. Choose a nearer rate${cure}.`,
      );
    }
  }
  if (steps.baseline && lengthOf(steps.baseline, fastest) < 1) {
    refuse("baseline", `The baseline ${span(steps.baseline, "s")} holds no sample. Let it end later than it starts.`);
  }
}

export function checkSteps(steps: Steps, outlines: Outline[]): void {
  const { band, window, rate, channels } = steps;
  if (band && !(band[0] >= 0 && band[0] < band[1])) {
    refuse("band", `The band ${span(band, "Hz")} is impossible. Give the lower edge first; 0 makes it a low-pass.`);
  }
  const points = lengthOf(window, rate);
  if (points < 1) {
    refuse(
      "window",
      `The window ${span(window, "s")} holds no sample at ${figure(rate)} Hz. Let it end later than it starts.`,
    );
  }
  if (steps.reference === "average" && channels.length < 2) {
    refuse(
      "reference",
      "An average reference would turn a single channel into zeros. Choose more channels, or no reference.",
    );
  }
  for (const outline of outlines) checkRecording(steps, outline);
  checkBand(steps, rate, "After resampling", ", or raise the rate");
  checkLimit("sampleValues", channels.length * points, "A trial", "Shorten the window, or lower the rate.");
}
