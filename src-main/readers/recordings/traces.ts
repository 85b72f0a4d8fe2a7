/** A few seconds of a recording, filtered and referenced as the trials are. */
import type { TraceView } from "../../data/types.ts";
import { secondsOf, stretchAt } from "../../formats/recordings/stretches.ts";
import type { Outline, RecordedEvent, Recording } from "../../formats/recordings/types.ts";
import { defaultChannels } from "./choose-channels.ts";
import { cutTrials } from "./cut.ts";
import { lengthOf, rateOf, type Steps, toSamples } from "./steps.ts";

const SHOWN = { seconds: 15, points: 1500, channels: 64, marks: 200 };
/** Seconds to each side that are filtered along with the view, so that a long night need not be. */
const SETTLING = 60;

export const NO_TRACES: Omit<TraceView, "file"> = {
  rate: 0,
  seconds: 0,
  traces: { start: 0, step: 1, channels: [] },
  marks: [],
  starts: { previous: null, next: null, last: 0 },
};

/** Where no plan has chosen any: the usual ones, but for those far slower than the rest. */
export function channelsToDraw(outline: Outline): string[] {
  const usable = defaultChannels(outline);
  const fastest = Math.max(0, ...usable.map(({ rate }) => rate));
  return usable.filter(({ rate }) => rate > fastest / 100).map(({ name }) => name);
}

/** `first` and `count` are samples of the stretch. */
function drawSpan(
  recording: Recording,
  names: string[],
  stretch: number,
  [first, count]: number[],
  applied?: Steps,
): TraceView["traces"] {
  const recorded = rateOf(recording, names);
  const { start, offset, length } = recording.stretches[stretch];
  const lead = Math.max(0, Math.floor(first / recorded - SETTLING));
  const around = {
    start: start + lead,
    offset: offset + lead,
    length: Math.min(length - lead, count / recorded + 2 * SETTLING),
  };
  const rate = recorded / Math.ceil(count / SHOWN.points);
  const { band, notch, reference } = applied ?? {};
  const steps: Steps = { band, notch, reference, channels: names, window: [0, count / recorded], rate };
  const points = lengthOf(steps.window, rate);
  const values = new Float32Array(names.length * points);
  const shown = {
    event: { name: "", time: start },
    stretch: 0,
    window: { first: first - toSamples(lead, recorded), count },
  };
  cutTrials({ ...recording, stretches: [around] }, [shown], steps, values);
  const channels = names.slice(0, SHOWN.channels).map((name, row) => ({
    name,
    // JSON has no NaN, so a missing value is drawn at zero.
    values: Array.from(values.subarray(row * points, (row + 1) * points), (value) =>
      Number.isFinite(value) ? Math.round(value * 100) / 100 : 0,
    ),
  }));
  return { start: start + first / recorded, step: 1 / rate, channels };
}

/**
 * The view that starts as near to `time` as it can without reaching across a gap. `droppedAmong` tells which of the
 * events in view give no trial.
 */
export function viewAt(
  recording: Recording,
  events: RecordedEvent[],
  time: number,
  applied: Steps | undefined,
  droppedAmong: (events: RecordedEvent[]) => Set<RecordedEvent>,
): TraceView {
  const { name: file, stretches } = recording;
  const names = applied?.channels ?? channelsToDraw(recording);
  if (names.length === 0) return { file, ...NO_TRACES };
  const rate = rateOf(recording, names);
  const longest = Math.min(SHOWN.seconds, (SHOWN.points * 1000) / rate);
  const lastStart = (at: number): number => stretches[at].start + Math.max(0, stretches[at].length - longest);
  const stretch = stretchAt(stretches, time + 0.5 / rate);
  const { start, length } = stretches[stretch];
  const first = toSamples(Math.max(start, Math.min(time, lastStart(stretch))) - start, rate);
  const count = Math.max(1, toSamples(Math.min(longest, length), rate));
  const traces = drawSpan(recording, names, stretch, [first, count], applied);
  const [from, to] = [traces.start, traces.start + count / rate];
  const visible = events.filter((event) => event.time >= from - 0.5 / rate && event.time < to).slice(0, SHOWN.marks);
  const dropped = droppedAmong(visible);
  const hasMore = first + count < toSamples(length, rate) - 1;
  return {
    file,
    rate,
    seconds: secondsOf(stretches),
    traces,
    marks: visible.map((event) => ({ time: event.time, name: event.name, dropped: dropped.has(event) })),
    starts: {
      previous: first > 0 ? Math.max(start, from - longest) : stretch > 0 ? lastStart(stretch - 1) : null,
      next: hasMore ? Math.min(to, lastStart(stretch)) : (stretches.at(stretch + 1)?.start ?? null),
      last: lastStart(stretches.length - 1),
    },
  };
}
