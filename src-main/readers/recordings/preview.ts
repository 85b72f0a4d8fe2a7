/** What the Import screen shows of a set of recordings. */
import { sortClasses, tally } from "../../data/labels.ts";
import type { Preview } from "../../data/types.ts";
import { stretchAt } from "../../formats/recordings/stretches.ts";
import { defaultChannels } from "./choose-channels.ts";
import { cutTrials } from "./cut.ts";
import type { FileTrials } from "./gather.ts";
import type { Plan } from "./plan.ts";
import { lengthOf, rateOf, type Steps, toSamples } from "./steps.ts";
import { suggest } from "./suggest.ts";
import { secondsOf, type Survey, type Surveyed } from "./survey.ts";

type RecordingPreview = Extract<Preview, { kind: "recording" }>;

const SHOWN = { seconds: 15, beforeEvent: 1, points: 1500, channels: 64, marks: 200 };
const NO_TRACES = { start: 0, step: 1, channels: [] };

/** A stretch from just before `time`, filtered and referenced as the trials are. */
async function drawTraces(
  file: Surveyed,
  names: string[],
  time: number,
  applied?: Steps,
): Promise<RecordingPreview["traces"]> {
  const { outline } = file;
  const recorded = rateOf(outline, names);
  const stretch = stretchAt(outline.stretches, time + (outline.epoch?.[0] ?? 0) + 0.5 / recorded);
  const { start, length } = outline.stretches[stretch];
  const seconds = Math.min(SHOWN.seconds, length, (SHOWN.points * 1000) / recorded);
  const first = toSamples(Math.max(0, Math.min(time - SHOWN.beforeEvent - start, length - seconds)), recorded);
  const rate = recorded / Math.ceil((seconds * recorded) / SHOWN.points);
  const steps: Steps = {
    band: applied?.band,
    notch: applied?.notch,
    reference: applied?.reference,
    channels: names,
    window: [0, seconds],
    rate,
  };
  const points = lengthOf(steps.window, rate);
  const values = new Float32Array(names.length * points);
  const shown = { event: { name: "", time }, stretch, window: { first, count: toSamples(seconds, recorded) } };
  cutTrials(await file.open(), [shown], steps, values);
  const channels = names.slice(0, SHOWN.channels).map((name, row) => ({
    name,
    // JSON has no NaN, so a missing value is drawn at zero.
    values: Array.from(values.subarray(row * points, (row + 1) * points), (value) =>
      Number.isFinite(value) ? Math.round(value * 100) / 100 : 0,
    ),
  }));
  return { start: start + first / recorded, step: 1 / rate, channels };
}

/** For a recording that cannot be opened until an option says how. */
export function emptyPreview(file: string): RecordingPreview {
  return {
    kind: "recording",
    file,
    rate: 0,
    seconds: 0,
    channels: [],
    events: [],
    traces: NO_TRACES,
    marks: [],
    suggested: null,
  };
}

/** `plan` is null, and `placed` empty, where the options make no plan. */
export async function previewOf(survey: Survey, plan: Plan | null, placed: FileTrials[]): Promise<RecordingPreview> {
  const outlines = survey.files.map(({ outline }) => outline).filter(({ channels }) => channels.length > 0);
  const file = plan?.files[0] ?? survey.files.find(({ outline }) => outline === outlines[0]) ?? survey.files[0];
  const { outline } = file;
  const usable = defaultChannels(outline);
  const fastest = Math.max(0, ...usable.map(({ rate }) => rate));
  const names = plan?.steps.channels ?? usable.filter(({ rate }) => rate > fastest / 100).map(({ name }) => name);
  const isUsed = (name: string): boolean => plan?.classOf.has(name) === true;

  const dropped = new Set(
    placed.flatMap(({ trials }) => trials.filter(({ fault }) => fault).map(({ event }) => event)),
  );
  const counts = tally(survey.files.flatMap((each) => each.outline.events.map(({ name }) => name)));
  const losses = tally([...dropped].map(({ name }) => name));
  const first = outline.events.find(({ name }) => isUsed(name)) ?? outline.events.at(0);
  const traces = names.length > 0 ? await drawTraces(file, names, first?.time ?? 0, plan?.steps) : NO_TRACES;
  const end = traces.start + traces.step * (traces.channels.at(0)?.values.length ?? 0);
  const visible = outline.epoch && first ? [first] : outline.events;
  return {
    kind: "recording",
    file: outline.name,
    rate: names.length > 0 ? rateOf(outline, names) : 0,
    seconds: secondsOf(outline),
    channels: outline.channels.map(({ name, type, rate }) => ({ name, type, rate, used: names.includes(name) })),
    events: sortClasses([...counts.keys()]).map((name) => ({
      name,
      count: counts.get(name) ?? 0,
      used: isUsed(name),
      dropped: losses.get(name) ?? 0,
    })),
    traces,
    marks: visible
      .filter(({ time }) => time >= traces.start && time < end)
      .slice(0, SHOWN.marks)
      .map((event) => ({ time: event.time, name: event.name, dropped: dropped.has(event) })),
    suggested: suggest(outlines),
  };
}
