import { sum } from "d3-array";
import type { Outline, RecordedEvent, Stretch } from "./types.ts";

/** The stretches of `count` samples that were joined at the samples `cuts`, with no time passing between them. */
export function splitAt(cuts: number[], count: number, rate: number): Stretch[] {
  const starts = [...new Set([0, ...cuts.filter((cut) => cut > 0 && cut < count)])].sort((a, b) => a - b);
  return starts.map((first, at) => {
    const length = ((starts.at(at + 1) ?? count) - first) / rate;
    return { start: first / rate, offset: first / rate, length };
  });
}

type Epochs = Pick<Outline, "stretches" | "events" | "epoch">;

/** Ready-cut trials of `points` samples each, the first of which is the sample `first` from the trial's event. */
export function asEpochs(trials: Omit<RecordedEvent, "time">[], points: number, first: number, rate: number): Epochs {
  const starts = trials.map((_, at) => at * points);
  return {
    stretches: splitAt(starts, trials.length * points, rate),
    events: trials.map((trial, at) => ({ ...trial, time: (starts[at] - first) / rate })),
    epoch: [first / rate, (first + points) / rate],
  };
}

/** Joins blocks of samples into stretches wherever one starts within `tolerance` seconds of where the last one ended. */
export function joinBlocks(blocks: { start: number; length: number }[], tolerance: number): Stretch[] {
  const stretches: Stretch[] = [];
  let offset = 0;
  for (const { start, length } of blocks) {
    const last = stretches.at(-1);
    if (last && Math.abs(start - last.start - last.length) <= tolerance) last.length += length;
    else stretches.push({ start, offset, length });
    offset += length;
  }
  return stretches;
}

/** The position of the last stretch whose `clock` is at or before `time`; 0 if there is none. */
export function stretchAt(stretches: Stretch[], time: number, clock: "start" | "offset" = "start"): number {
  let [low, high] = [0, stretches.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (stretches[middle][clock] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** When a stored sample was taken, on the clock of the events. */
export function timeOfSample(stretches: Stretch[], sample: number, rate: number): number {
  const { start, offset } = stretches[stretchAt(stretches, (sample + 0.5) / rate, "offset")];
  return start + sample / rate - offset;
}

export function endOf(stretches: Stretch[]): number {
  const last = stretches.at(-1);
  return last ? last.start + last.length : 0;
}

/** The recorded time, without the gaps. */
export function secondsOf(stretches: Stretch[]): number {
  return sum(stretches, ({ length }) => length);
}
