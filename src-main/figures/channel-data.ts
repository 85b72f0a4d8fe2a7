import { extent, mean, nice, range, sort, sum, variance } from "d3-array";
import { curve } from "../base/numbers.ts";
import { axisScale, axisPositions, axisTicks, lengthOf, otherSide, type MatrixAxes, type Side } from "./axes.ts";
import { effectSizes, type Moments } from "./class-moments.ts";
import { categoryColour } from "./palette.ts";
import { channelFigure } from "./scalp.ts";
import type { Figure, LineFigure, PanelFigure } from "./types.ts";

const MOST_CHANNELS = 12;

/** Trials: matrices with channels on one side. */
export interface ChannelLayout {
  axes: MatrixAxes;
  side: Side;
  /** What the values are, with their unit. */
  label: string;
}

export interface ClassMoments extends Moments {
  name: string;
  colour: string;
}

function courseOf(matrix: ArrayLike<number>, { axes, side }: ChannelLayout, channel: number): number[] {
  const width = axes.shape[1];
  return range(lengthOf(axes, otherSide(side))).map(
    (step) => matrix[side === "rows" ? channel * width + step : step * width + channel],
  );
}

function channelNames({ axes, side }: ChannelLayout): string[] {
  return axisTicks(axes[side], lengthOf(axes, side));
}

/** One line for each of `lines`: a channel of a matrix. */
function traceChart(
  layout: ChannelLayout,
  lines: { name: string; colour: string; matrix: ArrayLike<number>; channel: number }[],
): Pick<LineFigure, "kind" | "section" | "x" | "y" | "series"> {
  const along = otherSide(layout.side);
  const positions = axisPositions(layout.axes[along], lengthOf(layout.axes, along));
  return {
    kind: "line",
    section: "data",
    x: axisScale(layout.axes[along]),
    y: { label: layout.label },
    series: lines.map(({ name, colour, matrix, channel }) => ({
      name,
      colour,
      points: curve(positions, courseOf(matrix, layout, channel), 300),
    })),
  };
}

export function trialChart(sample: Float64Array, layout: ChannelLayout): ReturnType<typeof traceChart> {
  return traceChart(
    layout,
    channelNames(layout).map((name, channel) => ({ name, colour: categoryColour(channel), matrix: sample, channel })),
  );
}

/** Averages show what is locked to the event. */
export function averagesPanel(layout: ChannelLayout, classes: ClassMoments[]): PanelFigure {
  const names = channelNames(layout);
  const effects = effectSizes(classes[0], classes[1]);
  const distance = (channel: number): number => sum(courseOf(effects, layout, channel), (effect) => effect ** 2);
  const shown = sort(sort(range(names.length), (channel) => -distance(channel)).slice(0, MOST_CHANNELS));
  const heights = shown.flatMap((channel) => classes.flatMap((own) => courseOf(own.mean, layout, channel)));
  const [low = 0, high = 0] = extent(heights);
  const [min, max] = high > low ? nice(low, high, 5) : [];
  const which = shown.length < names.length ? `the ${shown.length} channels where they differ most` : "each channel";
  return {
    kind: "panel",
    id: "channel-averages",
    section: "data",
    title: "Class averages by channel",
    caption: `The mean trial of each class, at ${which}, on one scale.`,
    columns: shown.length > 4 ? 3 : Math.min(2, shown.length),
    figures: shown.map((channel) => ({
      ...traceChart(
        layout,
        classes.map(({ name, colour, mean }) => ({ name, colour, matrix: mean, channel })),
      ),
      y: { label: layout.label, min, max },
      id: `channel-${channel + 1}`,
      title: layout.axes[layout.side].names ? names[channel] : `Channel ${names[channel]}`,
      caption: "",
    })),
  };
}

/** A channel's variance over all of a class's trials and times. */
function power(moments: Moments, layout: ChannelLayout, channel: number): number {
  const withinTimes = (mean(courseOf(moments.squares, layout, channel)) ?? NaN) / moments.samples;
  const means = courseOf(moments.mean, layout, channel);
  return withinTimes + ((variance(means) ?? 0) * (means.length - 1)) / means.length;
}

/** Power shows rhythms, which averaging cancels. */
export function powerFigure(layout: ChannelLayout, [first, second]: ClassMoments[]): Figure {
  const names = channelNames(layout);
  const decibels = names.map((_, at) => 10 * Math.log10(power(second, layout, at) / power(first, layout, at)));
  const heading = {
    id: "channel-power",
    section: "data",
    title: `Power by channel: ${second.name} against ${first.name}`,
    caption: `Above zero, the signal is stronger in ${second.name}.`,
  } as const;
  return channelFigure(heading, layout.axes[layout.side], decibels, "Power ratio (dB)");
}
