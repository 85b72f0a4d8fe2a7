/** A continuous signal in a file of arrays: one matrix, or one for each run. */
import { sum } from "d3-array";
import { joined } from "../../../../native-workers/linalg/vectors.ts";
import { counted } from "../../../base/words.ts";
import { damaged } from "../../../formats/bytes/disk.ts";
import { stemOf } from "../../../formats/bytes/files.ts";
import { checkChannelCount } from "../../../formats/recordings/channels.ts";
import { splitAt } from "../../../formats/recordings/stretches.ts";
import type { Decoded, Opening } from "../../../formats/recordings/types.ts";
import type { Leaf } from "../../arrays/leaves.ts";
import { describeChannels, findChannelNames, requireRate } from "./channels.ts";
import { findEvents } from "./events.ts";
import { KNOWN_SETS } from "./known-sets.ts";
import { isNumeric, leavesAround, lengthOf, type NumericLeaf, ownName, sliceOf, textsOf } from "./variables.ts";

/** The BCI Competitions store `cnt` as 16-bit whole numbers of this many µV. */
const BERLIN_STEP = 0.1;

function asMatrix(leaf: NumericLeaf): NumericLeaf {
  const { shape } = leaf.value;
  return shape.length === 2 ? leaf : { ...leaf, value: { ...leaf.value, shape: [shape[0], 1] } };
}

function countFlagged(leaves: Leaf[]): number {
  const flags = leaves.filter(isNumeric).filter((leaf) => /^artifacts?$/.test(ownName(leaf)));
  return sum(flags, ({ value }) => value.data.filter(Boolean).length);
}

/** `signals` are the runs, in order. Time is the longer axis, unless that is the one with names. */
export function readContinuous(source: Opening, signals: NumericLeaf[], leaves: Leaf[]): Decoded {
  const { file, name, options, guesses, warnings } = source;
  const runs = signals.map(asMatrix);
  const around = leavesAround(signals[0], leaves);
  const { shape, type } = runs[0].value;
  const named = findChannelNames(around, shape);
  const axis = shape.lastIndexOf(named ? lengthOf(named) : Math.min(...shape));
  const count = checkChannelCount(shape[axis], name);
  if (runs.some(({ value }) => value.shape[axis] !== count)) throw damaged(name, "its runs have different channels");
  const rate = requireRate(around, source);

  const base = /^MAT/.test(signals[0].file.format) ? 1 : 0;
  const lengths = runs.map(({ value }) => value.shape[1 - axis]);
  const starts = lengths.map((_, run) => sum(lengths.slice(0, run)));
  const found = signals.map((signal, run) =>
    findEvents(leavesAround(signal, leaves), { file: name, samples: lengths[run], rate, base }, options),
  );
  const events = found.flatMap((own, run) => {
    const facts = runs.length > 1 ? new Map([["run", String(run + 1)]]) : undefined;
    return own?.events.map((event) => ({ ...event, time: event.time + starts[run] / rate, facts })) ?? [];
  });

  const known = named
    ? undefined
    : KNOWN_SETS.find((set) => set.file.test(stemOf(file)) && set.channels.length === count && set.rate === rate);
  const names = named ? textsOf(named) : (known?.channels ?? Array<string>(count).fill(""));
  const isBerlin = ownName(signals[0]) === "cnt" && type === "int16";
  const channels = describeChannels(around, names, rate);
  if (isBerlin) for (const channel of channels) channel.scale = BERLIN_STEP;
  const others = runs.length > 1 ? `, with ${counted(runs.length - 1, "more run")}` : "";
  guesses.push(`The signal is ${signals[0].path}${others}, taken to be in ${isBerlin ? "tenths of a " : ""}µV.`);
  const words = found.findLast(Boolean)?.words;
  if (words) guesses.push(`The events are ${words}.`);
  if (known) {
    guesses.push(`The channels are named as in ${known.name}.`);
    const cure = `For the time after the cue, give --window ${known.cue + 0.5},${known.cue + 4}.`;
    if ((options.window?.[0] ?? 0) < known.cue)
      warnings.push(`In ${known.name} the cue comes ${known.cue} s after each event. ${cure}`);
  }
  const flagged = countFlagged(leaves);
  if (flagged > 0) warnings.push(`${name} flags ${counted(flagged, "trial")} as having artefacts. They are kept.`);
  return {
    format: `${signals[0].file.format} recording`,
    channels,
    stretches: splitAt(starts, sum(lengths), rate),
    events,
    runs: runs.length,
    read: (channel) => joined(runs.map((run) => sliceOf(run, axis, channel).value.data as Float64Array)),
  };
}
