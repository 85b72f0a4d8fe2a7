/** The events of a continuous signal in a file of arrays. */
import { UserError } from "../../../../native-workers/base/errors.ts";
import { namesIn } from "../../../base/words.ts";
import type { ReadOptions } from "../../../data/read-options.ts";
import { checkEventCount } from "../../../formats/recordings/channels.ts";
import { eventsIn } from "../../../formats/recordings/markers.ts";
import { splitAt } from "../../../formats/recordings/stretches.ts";
import type { RecordedEvent } from "../../../formats/recordings/types.ts";
import type { Leaf } from "../../arrays/leaves.ts";
import { UNLABELLED } from "../choose-events.ts";
import { namesVariable } from "../sidecars.ts";
import {
  findLeaf,
  isNumeric,
  lengthOf,
  nameCodes,
  type NumericLeaf,
  ownName,
  requireLeaf,
  sliceOf,
  textsOf,
  withColumns,
} from "./variables.ts";

const ONSETS =
  /^(trl|t|(event|marker|cue|trial|stim|trig)?(pos|positions?|onsets?|latency|latencies|samples?|times?|starts?|idx|index|indices)|trials?|trig(gers?)?|events?|markers?|mrk|cues?)$/;
/** The likeliest first. */
const CODES = [
  /^(y|ydec|(class)?labels?|class|targets?|conditions?)$/,
  /^(event|marker|cue)?(values?|codes?|ids?|desc|descriptions?|types?|typ|names?|labels?)$/,
];
const MARKERS = /^(markers?|trig(gers?)?|stim|events?|y|labels?|class|states?|stages?|targets?)$/;

/** The name of events that have only times. */
export const UNNAMED = "event";

/** What the events are timed against. */
export interface Signal {
  file: string;
  samples: number;
  rate: number;
  /** The number of the first sample: 1 in MATLAB and 0 in NumPy. */
  base: number;
}

export interface FoundEvents {
  events: RecordedEvent[];
  /** Completes "The events are …". */
  words: string;
}

type Coded = { leaf: Leaf; codes: string[] };

function matrixOf({ path }: Leaf): string | undefined {
  return /^(.*)\((:,\d+|\d+,:)\)$/.exec(path)?.[1];
}

function couldBeOnsets(leaf: Leaf, { samples }: Signal): leaf is NumericLeaf {
  if (!isNumeric(leaf) || lengthOf(leaf) < 1 || lengthOf(leaf) > samples / 4) return false;
  const { data } = leaf.value;
  return (
    data.every((value, at) => at === 0 || value >= data[at - 1]) &&
    (data.length === 1 || data[0] < data[data.length - 1])
  );
}

/** Whole numbers count samples, unless their name and their size say seconds. The Berlin toolbox has milliseconds. */
function timesOf(onsets: NumericLeaf, { samples, rate, base }: Signal): { times: number[]; unit: string } {
  const values = [...onsets.value.data];
  const fitsSeconds = values.every((value) => value <= samples / rate);
  const isTime = /time|onset|^t$/.test(ownName(onsets)) || !values.every(Number.isInteger);
  if (/(^|\.)mrk\.time$/.test(onsets.path))
    return { times: values.map((value) => value / 1000 - 1 / rate), unit: "milliseconds" };
  if (isTime && fitsSeconds) return { times: values, unit: "seconds" };
  return { times: values.map((value) => (value - base) / rate), unit: `samples from ${base}` };
}

/** A matrix with a row or a column for each class, and a 1 in that of each event. */
function decodeOneHot(leaf: Leaf, count: number): string[] | undefined {
  if (!isNumeric(leaf) || leaf.value.shape.length !== 2 || lengthOf(leaf) > 0) return undefined;
  const axis = leaf.value.shape.lastIndexOf(count);
  if (axis < 0 || !leaf.value.data.every((value) => value === 0 || value === 1)) return undefined;
  return Array.from({ length: count }, (_, at) => String(sliceOf(leaf, axis, at).value.data.indexOf(1) + 1 || ""));
}

function findCodes(onsets: Leaf, leaves: Leaf[], wanted: string | undefined, file: string): Coded | undefined {
  const count = lengthOf(onsets);
  const columns = leaves.filter((leaf) => matrixOf(leaf) !== undefined && matrixOf(leaf) === matrixOf(onsets));
  // FieldTrip's trl has a start, an end and an offset before its code. MNE's events have theirs last.
  const inMatrix = ownName(onsets) === "trl" ? columns.slice(3, 4) : columns.slice(1).slice(-1);
  const named = CODES.flatMap((pattern) => leaves.filter((leaf) => leaf !== onsets && pattern.test(ownName(leaf))));
  const lists = (wanted ? [requireLeaf(leaves, wanted, file, "y")] : [...inMatrix, ...named]).flatMap((leaf) => {
    const codes = lengthOf(leaf) === count ? textsOf(leaf) : decodeOneHot(leaf, count);
    return codes ? [{ leaf, codes }] : [];
  });
  return lists.find(({ codes }) => new Set(codes).size > 1) ?? lists.at(0);
}

function atOnsets(onsets: NumericLeaf, leaves: Leaf[], signal: Signal, coded?: Coded): FoundEvents {
  checkEventCount(lengthOf(onsets), signal.file);
  const { times, unit } = timesOf(onsets, signal);
  const offsets = ownName(onsets) === "trl" ? findLeaf(leaves, `${matrixOf(onsets)}(:,3)`) : undefined;
  const leads = offsets ? textsOf(offsets).map((offset) => Number(offset) / signal.rate) : [];
  const names = coded ? nameCodes(coded.codes, leaves) : times.map(() => UNNAMED);
  return {
    events: times.map((time, at) => ({ time: time - (leads[at] ?? 0), name: names[at] || UNLABELLED })),
    words: `at ${onsets.path}, taken as ${unit}${coded ? `, and named by ${coded.leaf.path}` : ""}`,
  };
}

/** From a marker or a state for every sample. */
function alongSignal(series: Leaf, leaves: Leaf[], { samples, rate }: Signal, options: ReadOptions): FoundEvents {
  const values = isNumeric(series) ? Float64Array.from(series.value.data) : new Float64Array(samples).fill(NaN);
  const texts = new Map(isNumeric(series) ? [] : textsOf(series).entries());
  const events = eventsIn({ name: ownName(series), values, texts }, splitAt([], samples, rate), rate, options);
  const names = nameCodes(namesIn(events), leaves);
  return { events: events.map((event, at) => ({ ...event, name: names[at] })), words: `the changes of ${series.path}` };
}

/** Of a matrix, the times come first. */
function requireOnsets(leaves: Leaf[], wanted: string, file: string): Leaf {
  const first = findLeaf(leaves, `${wanted}(:,1)`) ?? findLeaf(leaves, `${wanted}(1,:)`);
  return first ?? requireLeaf(leaves, wanted, file, "events");
}

/** Follows the options `events` and `y`, and guesses the rest. Undefined where there are none. */
export function findEvents(around: Leaf[], signal: Signal, options: ReadOptions): FoundEvents | undefined {
  const leaves = around.flatMap(withColumns);
  const { file, samples } = signal;
  const wanted = namesVariable(options.events) ? requireOnsets(leaves, options.events, file) : undefined;
  const labels = options.y ? findLeaf(leaves, options.y) : undefined;
  const given = [wanted, labels].find((leaf) => leaf && lengthOf(leaf) === samples);
  if (given) return alongSignal(given, leaves, signal, options);
  if (wanted && !isNumeric(wanted)) {
    throw new UserError(
      `${file}: ${wanted.path} holds no times. Name the events' samples, or a marker for every sample.`,
      "bad-input",
      "events",
    );
  }
  const named = leaves.filter((leaf) => ONSETS.test(ownName(leaf))).filter((leaf) => couldBeOnsets(leaf, signal));
  // A lone number may be a count, as EEGLAB's `trials` is.
  const guessed = named.filter((leaf) => lengthOf(leaf) > 1 || ownName(leaf) !== "trials");
  const candidates = wanted ? [wanted] : guessed;
  const codes = candidates.map((onsets) => findCodes(onsets, leaves, options.y, file));
  const best = codes.findIndex(Boolean);
  if (best >= 0) return atOnsets(candidates[best], leaves, signal, codes[best]);
  if (options.y && (candidates.length > 0 || lengthOf(requireLeaf(leaves, options.y, file, "y")) > 0)) {
    throw new UserError(
      `${file}: ${options.y} has no label for each event or each sample. Name the events' times with --events.`,
      "bad-input",
      "y",
    );
  }
  const isMarkers = (leaf: Leaf): boolean =>
    lengthOf(leaf) === samples && MARKERS.test(ownName(leaf)) && !matrixOf(leaf);
  const series = wanted ? undefined : leaves.find(isMarkers);
  if (series) return alongSignal(series, leaves, signal, options);
  return candidates.length > 0 ? atOnsets(candidates[0], leaves, signal) : undefined;
}
