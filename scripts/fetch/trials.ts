/** Cuts the recordings that trials.tsv lists into one file of trials for each task. */
import { butterworth } from "../../native-workers/signal/filter-design.ts";
import { filterZeroPhase } from "../../native-workers/signal/zero-phase.ts";
import { memoryFile } from "../../src-main/formats/bytes/files.ts";
import { readEdf } from "../../src-main/formats/recordings/edf.ts";
import { names, npy, npz, scalar } from "./npz.ts";

interface Run {
  channels: string[];
  /** In µV. */
  signals: Float64Array[];
  /** `at` is a sample's index. */
  events: { at: number; label: number }[];
}

/** A trial starts `first` samples from its event, and keeps every `step`th of them, in whole multiples of `unit` µV. */
const PHYSIONET = { rate: 160, first: -80, step: 1, times: 720, unit: 1 };
const MUSE = { rate: 256, first: -26, step: 2, times: 116, unit: 0.1 };
const CLASSES = { lr: ["left", "right"], hf: ["hands", "feet"], rest: ["rest", "task"] };

function physionetRun(bytes: Uint8Array, isAgainstRest: boolean): Run {
  const name = "run.edf";
  const recording = readEdf({
    file: memoryFile(name, bytes),
    name,
    neighbours: new Map(),
    inherited: [],
    others: [],
    isAlone: true,
    options: {},
    guesses: [],
    warnings: [],
  });
  const labels: Record<string, number> = isAgainstRest ? { T0: 0, T1: 1, T2: 1 } : { T1: 0, T2: 1 };
  return {
    channels: recording.channels.map((channel) => channel.name.replaceAll(".", "")),
    signals: recording.channels.map((_, channel) => recording.read(channel)),
    events: recording.events
      .filter((event) => event.name in labels)
      .map((event) => ({ at: Math.round(event.time * PHYSIONET.rate), label: labels[event.name] })),
  };
}

/** Filtered from 1 to 30 Hz. The last column holds 2 for a target and 1 for any other stimulus. */
function museRun(bytes: Uint8Array): Run {
  const channels = ["TP9", "AF7", "AF8", "TP10"];
  const lines = new TextDecoder().decode(bytes).trim().split("\n");
  const [header, ...rows] = lines.map((line) => line.split(","));
  const signals = channels.map((name) => Float64Array.from(rows, (row) => Number(row[header.indexOf(name)])));
  for (const signal of signals) filterZeroPhase(signal, butterworth(1, 30, MUSE.rate));
  const events = rows.map((row, at) => ({ at, label: Number(row.at(-1)) - 1 }));
  return { channels, signals, events: events.filter(({ label }) => label === 0 || label === 1) };
}

/** `task` is the file's name, such as physionet_S001_lr-moved.npz. Each recording is one group. */
export function trialsOf(task: string, recordings: Uint8Array[]): Uint8Array {
  const kind = /^physionet_\w+_(lr|hf|rest)/.exec(task)?.[1] as keyof typeof CLASSES | undefined;
  const { rate, first, step, times, unit } = kind ? PHYSIONET : MUSE;
  const runs = recordings.map((bytes) => (kind ? physionetRun(bytes, kind === "rest") : museRun(bytes)));
  const trials = runs.flatMap(({ signals, events }, group) =>
    events
      .map(({ at, label }) => ({ signals, start: at + first, label, group }))
      .filter(({ start }) => start >= 0 && start + step * times <= signals[0].length),
  );
  const { channels } = runs[0];
  const rows = trials.flatMap(({ signals, start }) => signals.map((signal) => signal.subarray(start)));
  const values = new Int16Array(rows.length * times);
  rows.forEach((row, at) => {
    for (let time = 0; time < times; time++) values[at * times + time] = Math.round(row[step * time] / unit);
  });
  const column = (key: "label" | "group"): Uint8Array =>
    npy(
      "|i1",
      [trials.length],
      Int8Array.from(trials, (trial) => trial[key]),
    );
  return npz({
    X: npy("<i2", [trials.length, channels.length, times], values),
    y: column("label"),
    group: column("group"),
    rate: scalar(rate / step),
    tmin: scalar(first / rate),
    unit: scalar(unit),
    channels: names(channels),
    classes: names(kind ? CLASSES[kind] : ["other", "target"]),
  });
}
