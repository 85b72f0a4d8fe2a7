/** Where each trial lies in a recording, and whether it fits there. Needs no samples. */
import { stretchAt } from "../../formats/recordings/stretches.ts";
import type { Outline, RecordedEvent } from "../../formats/recordings/types.ts";
import { BAD_SPAN } from "./choose-events.ts";
import { lengthOf, rateOf, type Steps, toSamples } from "./steps.ts";

/** Why a trial is not used, each as it follows "3 trials". */
export const FAULTS = {
  edge: "running off the recording",
  gap: "reaching into a gap",
  missing: "with missing values",
  marked: "in a span marked as bad",
  amplitude: "over the amplitude limit",
};

export type Fault = keyof typeof FAULTS;

/** Samples [first, first + count) of a stretch, at the rate of the recording's fastest chosen channel. */
export interface Extent {
  first: number;
  count: number;
}

export interface Trial {
  event: RecordedEvent;
  stretch: number;
  window: Extent;
  baseline?: Extent;
  fault?: Fault;
}

export function placeTrials(outline: Outline, events: RecordedEvent[], steps: Steps): Trial[] {
  const { stretches, epoch } = outline;
  const rate = rateOf(outline, steps.channels);
  const [from, to] = steps.window;
  const chosen = new Set(events.map(({ name }) => name));
  const badSpans = outline.events.filter(
    ({ name, duration = 0 }) => duration > 0 && BAD_SPAN.test(name) && !chosen.has(name),
  );

  function faultOf({ first, count }: Extent, stretch: number): Fault | undefined {
    const length = toSamples(stretches[stretch].length, rate);
    const [early, late] = [first < 0, first + count > length];
    const meetsGap = (early && stretch > 0) || (late && stretch < stretches.length - 1);
    if (meetsGap && !epoch) return "gap";
    const fits = steps.pad ? first < length && first + count > 0 : !early && !late;
    return fits ? undefined : "edge";
  }

  return events.map((event) => {
    // A saved trial need not contain its event. In a continuous recording, only the window has to be free of gaps.
    const stretch = stretchAt(stretches, event.time + (epoch?.[0] ?? from) + 0.5 / rate);
    const sample = toSamples(event.time - stretches[stretch].start, rate);
    const extentOf = (span: [number, number]): Extent => ({
      first: sample + toSamples(span[0], rate),
      count: Math.max(1, lengthOf(span, rate)),
    });
    const [window, baseline] = [extentOf(steps.window), steps.baseline && extentOf(steps.baseline)];
    const misfit = faultOf(window, stretch) ?? (baseline && faultOf(baseline, stretch));
    const isMarked = badSpans.some(
      ({ time, duration = 0 }) => time < event.time + to && time + duration > event.time + from,
    );
    return { event, stretch, window, baseline, fault: misfit ?? (isMarked ? "marked" : undefined) };
  });
}

/** Whether any two of these trials, in order of time, share samples. */
export function overlap(trials: Trial[]): boolean {
  return trials.some(({ stretch, window }, at) => {
    const next = trials.at(at + 1);
    return next?.stretch === stretch && next.window.first < window.first + window.count;
  });
}
