import { extent, mean, nice, range, sort, sum, variance } from "d3-array";
import { curve, rounded } from "../base/numbers.ts";
import { axisScale, axisPositions, axisTicks, lengthOf, otherSide, type MatrixAxes, type Side } from "./axes.ts";
import { effectSizes, marginsOf, type Moments } from "./class-moments.ts";
import { categoryColour } from "./palette.ts";
import { columnsFor, headingsIn, panelOf } from "./parts.ts";
import { channelFigure } from "./scalp.ts";
import type { Figure, LineFigure, PanelFigure } from "./types.ts";

const MOST_CHANNELS = 12;

export const part = headingsIn("data");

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

export function channelTitle(layout: ChannelLayout, channel: number): string {
  return (layout.axes[layout.side].names ? "" : "Channel ") + channelNames(layout)[channel];
}

function channelNames({ axes, side }: ChannelLayout): string[] {
  return axisTicks(axes[side], lengthOf(axes, side));
}

interface Trace {
  name: string;
  colour: string;
  matrix: ArrayLike<number>;
  channel: number;
  /** By entry of the matrix: how far its band reaches to each side. */
  margins?: ArrayLike<number>;
}

function seriesOf(
  { name, colour, matrix, channel, margins }: Trace,
  layout: ChannelLayout,
  positions: number[],
): LineFigure["series"][number] {
  const points = curve(positions, courseOf(matrix, layout, channel), 300);
  const reaches =
    margins && new Map(courseOf(margins, layout, channel).map((reach, at) => [rounded(positions[at], 7), reach || 0]));
  const band =
    reaches &&
    points.map(([x, y]): [number, number] => [
      rounded(y - (reaches.get(x) ?? 0), 7),
      rounded(y + (reaches.get(x) ?? 0), 7),
    ]);
  return { name, colour, points, ...(band && { band }) };
}

/** One line for each of `lines`: a channel of a matrix. */
function traceChart(
  layout: ChannelLayout,
  lines: Trace[],
): Pick<LineFigure, "kind" | "section" | "x" | "y" | "series"> {
  const along = otherSide(layout.side);
  const positions = axisPositions(layout.axes[along], lengthOf(layout.axes, along));
  return {
    kind: "line",
    section: "data",
    x: axisScale(layout.axes[along]),
    y: { label: layout.label },
    series: lines.map((line) => seriesOf(line, layout, positions)),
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
  const margins = classes.map(marginsOf);
  const charts = shown.map((channel) =>
    traceChart(
      layout,
      classes.map(({ name, colour, mean }, at) => ({ name, colour, matrix: mean, channel, margins: margins[at] })),
    ),
  );
  const heights = charts.flatMap(({ series }) => series.flatMap(({ band = [] }) => band.flat()));
  const [low = 0, high = 0] = extent(heights);
  const [min, max] = high > low ? nice(low, high, 5) : [];
  const which = shown.length < names.length ? `the ${shown.length} channels where they differ most` : "each channel";
  const caption = `The mean trial of each class, at ${which}, on one scale. Bands are 95% intervals that count every trial as independent.`;
  const y = { label: layout.label, min, max };
  const figures = shown.map((channel, at) => ({
    ...charts[at],
    ...part(`channel-${channel + 1}`, channelTitle(layout, channel)),
    y,
  }));
  return panelOf(part("channel-averages", "Class averages by channel", caption), figures, columnsFor(figures));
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
  const title = `Power by channel: ${second.name} against ${first.name}`;
  const heading = part("channel-power", title, `Above zero, the signal is stronger in ${second.name}.`);
  return channelFigure(heading, layout.axes[layout.side], decibels, "Power ratio (dB)");
}
