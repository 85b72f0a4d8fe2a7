/** Brings a stream's timestamps onto the clock of the computer that recorded it. */
import { median } from "../../../native-workers/learning/numbers.ts";
import type { Stream } from "./xdf-streams.ts";

type Offsets = Stream["offsets"];

/** Seconds. An offset that changes by more than this belongs to a clock that was reset, or is a faulty measurement. */
const JUMP = 1;

/** The measurements between resets of the stream's clock, without lone ones that agree with no neighbour. */
function splitAtResets(offsets: Offsets): Offsets[] {
  const agree = (first: Offsets[number] | undefined, second: Offsets[number] | undefined): boolean =>
    first !== undefined && second !== undefined && Math.abs(first.offset - second.offset) <= JUMP;
  const finite = offsets.filter(({ time, offset }) => Number.isFinite(time + offset));
  const sound = finite.filter((own, at) => agree(own, finite[at - 1]) || agree(own, finite[at + 1]));
  const parts: Offsets[] = [];
  (sound.length > 0 ? sound : finite.slice(0, 1)).forEach((own, at) => {
    if (agree(own, sound[at - 1])) parts[parts.length - 1].push(own);
    else parts.push([own]);
  });
  return parts;
}

/** Theil's line, from the slopes between measurements half the series apart. A slow round trip does not move it. */
function fitDrift(offsets: Offsets): (time: number) => number {
  const half = Math.ceil(offsets.length / 2);
  const slopes = offsets
    .slice(half)
    .map(({ time, offset }, at) => (offset - offsets[at].offset) / (time - offsets[at].time));
  const slope = median(Float64Array.from(slopes.filter(Number.isFinite))) || 0;
  const origin = offsets[0].time;
  const level = median(Float64Array.from(offsets, ({ time, offset }) => offset - slope * (time - origin)));
  return (time) => level + slope * (time - origin);
}

export function synchronise({ stamps, offsets }: Stream): Float64Array {
  const parts = splitAtResets(offsets);
  if (parts.length === 0) return Float64Array.from(stamps);
  const drifts = parts.map(fitDrift);
  const distance = (stamp: number, part: Offsets): number =>
    Math.max(0, part[0].time - stamp, stamp - part[part.length - 1].time);
  let part = 0;
  return Float64Array.from(stamps, (stamp, at) => {
    const wentBack = stamp < stamps[at - 1] - JUMP;
    const isNext =
      part + 1 < parts.length && (wentBack || distance(stamp, parts[part + 1]) < distance(stamp, parts[part]));
    if (isNext) part++;
    return stamp + drifts[part](stamp);
  });
}
