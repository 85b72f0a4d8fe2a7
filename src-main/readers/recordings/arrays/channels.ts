/** What the variables around a signal say of its channels and its rate. */
import { UserError } from "../../../../native-workers/base/errors.ts";
import { checkRate, describeChannel, MICROVOLTS } from "../../../formats/recordings/channels.ts";
import type { Channel, Opening } from "../../../formats/recordings/types.ts";
import { positionOf } from "../../../signal/positions.ts";
import type { Leaf } from "../../arrays/leaves.ts";
import { findLeaf, isNumeric, lengthOf, numberNamed, ownName, sliceOf, textsOf } from "./variables.ts";

const RATE = /^(fs|sf|sfreq|srate|freq|fsample|rate|samp(le|ling)?(rate|freq|frequency))$/;
const CHANNELS = /^(clab|ch|chs|chans?|channels?|electrodes?|(ch|chan|channel|electrode)(names?|labels?)|labels?)$/;

export function statedRate(leaves: Leaf[]): number | undefined {
  return numberNamed(leaves, RATE) || undefined;
}

export function requireRate(leaves: Leaf[], { name, options }: Opening): number {
  const rate = statedRate(leaves) ?? options.sourceRate;
  if (rate !== undefined) return checkRate(rate, name);
  const message = `${name} does not state its sampling rate. Give it with --source-rate.`;
  throw new UserError(message, "ambiguous", "sourceRate");
}

/** The list that names the channels, which are as many as one of `counts`. */
export function findChannelNames(leaves: Leaf[], counts: number[]): Leaf | undefined {
  const lists = leaves.filter((leaf) => leaf.value.kind === "text" && counts.includes(lengthOf(leaf)));
  const distinct = lists.filter((leaf) => new Set(textsOf(leaf)).size > lengthOf(leaf) / 2);
  return (
    distinct.find((leaf) => 2 * textsOf(leaf).filter(positionOf).length > lengthOf(leaf)) ??
    distinct.find((leaf) => CHANNELS.test(ownName(leaf)))
  );
}

/** From the Berlin toolbox's drawing, or FieldTrip's list of electrodes. */
function locationsOf(leaves: Leaf[], names: string[]): (number[] | undefined)[] {
  const numeric = leaves.filter(isNumeric);
  const [x, y] = ["xpos", "ypos"].map((name) =>
    numeric.find((leaf) => ownName(leaf) === name && lengthOf(leaf) === names.length),
  );
  if (x && y) return names.map((_, at) => [x.value.data[at], y.value.data[at]]);
  const places = numeric.find(({ path, value }) => /(^|\.)elec\.(chan|elec)pos$/.test(path) && value.shape[1] === 3);
  const listed = findLeaf(leaves, "elec.label");
  if (!places || !listed) return [];
  const rows = names.map((name) => textsOf(listed).indexOf(name));
  return rows.map((row) => (row < 0 ? undefined : [...sliceOf(places, 0, row).value.data]));
}

export function describeChannels(leaves: Leaf[], names: string[], rate: number): Channel[] {
  const locations = locationsOf(leaves, names);
  return names.map((name, at) => ({ ...describeChannel(name, MICROVOLTS, rate), location: locations[at] }));
}
