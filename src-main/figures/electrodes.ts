import { max, range, sort, sum } from "d3-array";
import type { Component } from "../../native-workers/learning/types.ts";
import { rounded } from "../base/numbers.ts";
import { listed } from "../base/words.ts";
import type { Side } from "./axes.ts";
import { namedBars } from "./parts.ts";
import type { BarFigure } from "./types.ts";

const MOST_BARS = 16;
const MOST_NAMED = 3;

/** The channels' positions, from the largest value in size down. */
function ranking(values: ArrayLike<number>): number[] {
  return sort(range(values.length), (channel) => -Math.abs(values[channel]));
}

/** "C4, CP4 and C6". Of few channels, only the stronger half is named. */
export function strongestChannels(names: string[], values: ArrayLike<number>): string {
  const count = Math.min(MOST_NAMED, Math.ceil(names.length / 2));
  const strongest = ranking(values).slice(0, count);
  return listed(strongest.map((channel) => names[channel]));
}

/** The channels by how strongly the components show there. Each pattern has length 1, and counts by its strength. */
export function electrodeFigure(components: Component[], names: string[], side: Side): BarFigure {
  const patternOf = (component: Component): Float64Array =>
    side === "rows" ? component.leftPattern : component.rightPattern;
  const sizes = names.map((_, channel) =>
    Math.sqrt(sum(components, (each) => (each.strength * patternOf(each)[channel]) ** 2)),
  );
  const [shown, largest] = [ranking(sizes).slice(0, MOST_BARS), max(sizes) || 1];
  const caption = `The components show most at ${strongestChannels(names, sizes)}. Neighbours pick up one source, so this ranks where it shows, not which electrodes could be spared.`;
  const heading = { id: "electrodes", section: "components", title: "Electrodes, ranked", caption } as const;
  const bars = shown.map((channel): [string, number] => [names[channel], rounded(sizes[channel] / largest)]);
  return namedBars(heading, "Channel", { label: "Pattern (share of the strongest)", min: 0, max: 1 }, bars);
}
