import { tensor } from "./make-arrays.ts";
import { makeMat5, type MatVariables } from "./make-mat.ts";
import { type Files, interleave, packNumbers, type PlainRecording } from "./make-recording.ts";

interface Choices {
  /** The samples go to run.fdt. */
  separate?: boolean;
  /** Ready-cut trials: the first sample from each event, and how many. */
  epoch?: [first: number, points: number];
}

function storedSignals({ rate, signals, events }: PlainRecording, { epoch }: Choices) {
  if (!epoch) return signals;
  const starts = events.map(({ time }) => Math.round(time * rate) + epoch[0]);
  return signals.map((signal) => starts.flatMap((start) => signal.slice(start, start + epoch[1])));
}

/** The fields of the EEG struct. An event named by a number is stored as one. */
export function eeglabFields(recording: PlainRecording, choices: Choices = {}): MatVariables {
  const { names, rate, signals, events } = recording;
  const { separate, epoch } = choices;
  const [first, points] = epoch ?? [0, signals[0].length];
  const stored = storedSignals(recording, choices);
  const shape = [names.length, points, ...(epoch ? [events.length] : [])];
  const described = events.map(({ time, name }, at) => ({
    type: Number(name) || name,
    latency: 1 + (epoch ? at * points - first : time * rate),
    ...(epoch && { epoch: at + 1 }),
  }));
  return {
    nbchan: names.length,
    pnts: points,
    trials: epoch ? events.length : 1,
    srate: rate,
    xmin: first / rate,
    data: separate
      ? "run.fdt"
      : tensor(shape, (channel, at, trial = 0) => stored[channel][trial * points + at], "float32"),
    chanlocs: { struct: names.map((labels) => ({ labels })) },
    event: { struct: described },
  };
}

export function makeEeglab(recording: PlainRecording, choices: Choices = {}): Files {
  const set = makeMat5({ EEG: { struct: eeglabFields(recording, choices) } });
  if (!choices.separate) return { "run.set": set };
  return { "run.set": set, "run.fdt": packNumbers("float32", interleave(storedSignals(recording, choices))) };
}
