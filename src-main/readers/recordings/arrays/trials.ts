/** Ready-cut trials in a file of arrays: FieldTrip's cell of matrices, or one array with three axes. */
import { UserError } from "../../../../native-workers/base/errors.ts";
import { dimensions } from "../../../base/words.ts";
import { type Numbers, type NumericArray, stridesOf } from "../../../formats/arrays/values.ts";
import { damaged } from "../../../formats/bytes/disk.ts";
import { checkChannelCount } from "../../../formats/recordings/channels.ts";
import { splitAt } from "../../../formats/recordings/stretches.ts";
import type { Decoded, Opening } from "../../../formats/recordings/types.ts";
import { unitOfTimes } from "../../arrays/channels.ts";
import type { Leaf } from "../../arrays/leaves.ts";
import { isLabelName } from "../../arrays/lists.ts";
import { UNLABELLED } from "../choose-events.ts";
import { namesVariable } from "../sidecars.ts";
import { describeChannels, findChannelNames, requireRate } from "./channels.ts";
import {
  leavesAround,
  lengthOf,
  nameCodes,
  numberNamed,
  ownName,
  requireLeaf,
  textsOf,
  withColumns,
} from "./variables.ts";

/** Matrices with a column for each fact about the trials. */
const FACTS = /^(trialinfo|events|labels?|y)$/;

/** One trial's matrix, within an array that may hold others. */
interface Slab {
  data: Numbers;
  start: number;
  shape: number[];
  strides: number[];
}

/** `labels` may tell which of an array's axes counts the trials. */
function slabsOf({ value: array }: Leaf, labels: Leaf[], source: Opening): Slab[] {
  if (array.kind === "pieces") return array.pieces.map((piece) => ({ ...piece, start: 0, strides: stridesOf(piece) }));
  if (array.kind !== "numeric") return [];
  const axis = trialAxis(array, labels, source);
  const strides = stridesOf(array);
  const slab = { data: array.data, shape: array.shape.toSpliced(axis, 1), strides: strides.toSpliced(axis, 1) };
  return Array.from({ length: array.shape[axis] }, (_, trial) => ({ ...slab, start: trial * strides[axis] }));
}

/** The axis that is as long as the labels; failing that MATLAB's last, or NumPy's first. */
function trialAxis({ shape, order }: NumericArray, labels: Leaf[], { name, options: { sampleAxis } }: Opening): number {
  if (sampleAxis && sampleAxis > 3)
    throw new UserError(`${name}: the trials have only three axes.`, "bad-input", "sampleAxis");
  if (sampleAxis) return sampleAxis - 1;
  const axes = order === "F" ? [2, 0, 1] : [0, 2, 1];
  const lists = labels.filter((leaf) => !findChannelNames([leaf], [lengthOf(leaf)]));
  return axes.find((axis) => lists.some((leaf) => lengthOf(leaf) === shape[axis])) ?? axes[0];
}

/** Seconds from each trial's event to its first sample. Times whose steps are milliseconds are in those. */
function startsOf(leaves: Leaf[], lengths: number[], rate: number): number[] {
  const { value } = leaves.find((leaf) => /^times?$/.test(ownName(leaf))) ?? {};
  const lists = value?.kind === "pieces" ? value.pieces : value?.kind === "numeric" ? [value] : [];
  return lengths.map((length, trial) => {
    const times = (lists.at(trial) ?? lists.at(0))?.data;
    const perSecond = times?.length === length && unitOfTimes(times, rate);
    return perSecond ? times[0] / perSecond : (numberNamed(leaves, /^[tx]min$/) ?? 0);
  });
}

/** Every list with an entry for each trial is a fact about it. The labels name the trials, where there are any. */
export function readTrials(source: Opening, signal: Leaf, leaves: Leaf[]): Decoded {
  const { name, options, guesses } = source;
  if (namesVariable(options.events)) {
    throw new UserError(
      `${name} holds ready-cut trials, which need no events. Name their labels with --y.`,
      "bad-input",
      "events",
    );
  }
  const around = leavesAround(signal, leaves).flatMap((leaf) =>
    FACTS.test(ownName(leaf)) ? withColumns(leaf) : [leaf],
  );
  const labelLists = options.y
    ? [requireLeaf(around, options.y, name, "y")]
    : around.filter((leaf) => isLabelName(leaf) && !leaf.path.includes("(:,"));
  const slabs = slabsOf(signal, labelLists, source);
  const { shape } = slabs[0];
  const named = findChannelNames(around, shape);
  const axis = shape.indexOf(named ? lengthOf(named) : Math.min(...shape));
  checkChannelCount(shape[axis], name);
  if (slabs.some((slab) => slab.shape.length !== 2 || slab.shape[axis] !== shape[axis] || slab.shape.includes(0)))
    throw damaged(name, `not all of its trials are matrices of ${shape[axis]} channels`);
  const rate = requireRate(around, source);

  const lists = around.filter(
    (leaf) => lengthOf(leaf) === slabs.length && leaf !== named && !/\.(cfg|hdr|elec)\./.test(leaf.path),
  );
  const labels = labelLists.find((leaf) => lists.includes(leaf));
  if (options.y && !labels) {
    const cause = `${signal.path} has ${slabs.length} trials of ${dimensions(shape)}, and ${options.y} has no label for each`;
    throw new UserError(`${name}: ${cause}. Name another variable, or give --sample-axis.`, "bad-input", "y");
  }
  const names = labels ? nameCodes(textsOf(labels), around) : [];
  const columns = lists.map((leaf): [string, string[]] => [leaf.path.replace(/^.*\./, ""), textsOf(leaf)]);
  const lengths = slabs.map((slab) => slab.shape[1 - axis]);
  const leads = startsOf(around, lengths, rate).map((start) => Math.round(start * rate) / rate);
  let total = 0;
  const firsts = lengths.map((length) => (total += length) - length);
  const from = leads.reduce((latest, lead) => Math.max(latest, lead));
  const to = leads.reduce((earliest, lead, trial) => Math.min(earliest, lead + lengths[trial] / rate), Infinity);
  if (!(to > from)) throw new UserError(`${name}: its trials have no time in common. Time each from its own event.`);
  guesses.push(`The trials are ${signal.path}, taken to be in µV${labels ? `, and named by ${labels.path}` : ""}.`);
  return {
    format: `${signal.file.format} trials`,
    channels: describeChannels(around, named ? textsOf(named) : Array<string>(shape[axis]).fill(""), rate),
    stretches: splitAt(firsts, total, rate),
    events: firsts.map((first, trial) => ({
      time: first / rate - leads[trial],
      name: names[trial] || UNLABELLED,
      facts: new Map(columns.map(([title, texts]) => [title, texts[trial]])),
    })),
    epoch: [from, to],
    read(channel) {
      const values = new Float64Array(total);
      slabs.forEach(({ data, start, strides }, trial) => {
        const [row, step, first] = [start + channel * strides[axis], strides[1 - axis], firsts[trial]];
        for (let at = 0; at < lengths[trial]; at++) values[first + at] = data[row + at * step];
      });
      return values;
    },
  };
}
