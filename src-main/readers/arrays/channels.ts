import type { ReadOptions } from "../../data/read-options.ts";
import type { Axis } from "../../data/types.ts";
import { positionOf } from "../../signal/positions.ts";
import type { Leaf } from "./leaves.ts";
import { isChannelName, listLength } from "./lists.ts";
import type { Stack } from "./stack.ts";

const RATE_NAME = /(^|\.)(fs|sfreq|srate|s_?freq|f_?sample|rate|sampl(e|ing)_?(rate|freq|frequency))$/i;
const TIME_NAME = /(^|\.)times?$/i;

/** What a file says about the two axes of its trials. `axis` is the channels', after any transposing. */
export interface Montage {
  channels?: { names: string[]; axis: 0 | 1; source: Leaf };
  rate?: { value: number; source?: Leaf };
}

export function findMontage(stack: Stack, loose: Leaf[], options: ReadOptions): Montage {
  const leaves = [...stack.leaf.file.leaves, ...loose];
  const sample = options.transpose ? stack.shapeOf(0).toReversed() : stack.shapeOf(0);
  const montage: Montage = {};
  for (const source of leaves) {
    const { value, path } = source;
    if (value.kind === "numeric" && RATE_NAME.test(path) && listLength(source) === 1 && value.data[0] > 0) {
      if (Number.isFinite(value.data[0])) montage.rate ??= { value: value.data[0], source };
    }
    if (value.kind !== "text" || !sample.includes(value.texts.length)) continue;
    const names = value.texts.map((text) => text.trim());
    const areElectrodes = 2 * names.filter((name) => positionOf(name)).length > names.length;
    if (new Set(names).size === names.length && (isChannelName(source) || areElectrodes)) {
      montage.channels ??= { names, axis: sample[0] === names.length ? 0 : 1, source };
    }
  }
  if (options.sourceRate) montage.rate = { value: options.sourceRate };
  return montage;
}

/** The rows and columns of trials. With a rate alone, the longer axis is time. */
export function trialAxes(stack: Stack, shape: number[], { channels, rate }: Montage): [Axis, Axis] | null {
  if (!channels && !rate) return null;
  const channelAxis = channels?.axis ?? (shape[0] <= shape[1] ? 0 : 1);
  const length = shape[1 - channelAxis];
  const channel: Axis = { label: "Channel", ...(channels && { names: channels.names }) };
  let time: Axis = { label: "Sample" };
  if (rate) {
    const start = startTime(stack.leaf.file.leaves, length, rate.value);
    time = { label: "Time", unit: "s", values: Array.from({ length }, (_, at) => start + at / rate.value) };
  }
  return channelAxis === 0 ? [channel, time] : [time, channel];
}

/** 1 for times in seconds and 1000 for milliseconds, by the step between the first two. */
export function unitOfTimes(times: ArrayLike<number>, rate: number): number | undefined {
  return [1, 1000].find((units) => Math.abs(((times[1] - times[0]) * rate) / units - 1) < 0.01);
}

/** From MNE's `tmin`, or from a variable of times, whose steps show whether it counts seconds or milliseconds. */
function startTime(leaves: Leaf[], length: number, rate: number): number {
  const times = leaves.find((leaf) => TIME_NAME.test(leaf.path) && listLength(leaf) === length)?.value;
  const tmin = leaves.find((leaf) => /(^|\.)tmin$/i.test(leaf.path) && listLength(leaf) === 1)?.value;
  if (times?.kind !== "numeric") return (tmin?.kind === "numeric" && tmin.data[0]) || 0;
  const perSecond = unitOfTimes(times.data, rate);
  return perSecond ? times.data[0] / perSecond : 0;
}
