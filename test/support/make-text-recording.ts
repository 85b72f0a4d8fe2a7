import type { PlainRecording } from "./make-recording.ts";

/** A row for each sample. `stamp` gives its time from its number; null leaves the time column out. */
export function makeCsvRecording(
  { names, rate, signals, events }: PlainRecording,
  stamp: ((sample: number) => string | number) | null = (sample) => (1.7e9 + sample / rate).toFixed(3),
) {
  const markers = new Map(events.map(({ time, name }) => [Math.round(time * rate), name]));
  const rows = signals[0].map((_, at) => [stamp?.(at), ...signals.map((signal) => signal[at]), markers.get(at) ?? 0]);
  return [["timestamps", ...names, "Marker"], ...rows]
    .map((cells) => `${cells.slice(stamp ? 0 : 1).join(",")}\n`)
    .join("");
}

export function makeEventsTable(events: PlainRecording["events"]) {
  const rows = events.map(({ time, name, duration = "n/a" }, at) => [time, duration, name, at % 2 ? "late" : "early"]);
  return [["onset", "duration", "trial_type", "response"], ...rows].map((cells) => `${cells.join("\t")}\n`).join("");
}
