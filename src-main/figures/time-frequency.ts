/** Where in time and frequency the power of two classes differs. */
import { max, mean, range, sort, variance } from "d3-array";
import { storedSample } from "../../native-workers/base/samples.ts";
import { roundedAll, shortNumber } from "../base/numbers.ts";
import { prose } from "../base/words.ts";
import type { LabelledData } from "../data/types.ts";
import { Spectrogram } from "../signal/spectrogram.ts";
import { lengthOf, otherSide } from "./axes.ts";
import { type ChannelLayout, channelTitle, part } from "./channel-data.ts";
import { divergingScale } from "./palette.ts";
import { panelOf } from "./parts.ts";
import type { HeatFigure, PanelFigure } from "./types.ts";

const SHOWN = { channels: 4, frequencies: 32, times: 40 };
/** Hz. Above this, scalp EEG holds mostly muscle and the mains. */
const HIGHEST = 45;
/** Seconds. A window is an eighth of the trial within these bounds, and at most half of it. */
const WINDOW = { least: 0.5, most: 2 };
const FEWEST_POINTS = 8;
/** Multiplications, about half a second's. More trials than that allows are thinned evenly. */
const BUDGET = 3e8;
const FEWEST_TRIALS = 20;
/** The channels are ranked on every third frequency. */
const COARSER = 3;

interface Grid {
  frequencies: number[];
  /** In samples. */
  length: number;
  starts: number[];
}

function gridOf(points: number, rate: number, band: [number, number] | undefined): Grid | undefined {
  const seconds = points / rate;
  const length = Math.round(rate * Math.min(seconds / 2, Math.max(WINDOW.least, Math.min(WINDOW.most, seconds / 8))));
  if (length < FEWEST_POINTS) return undefined;
  const [low, high] = [Math.max(band?.[0] ?? 0, rate / length), Math.min(band?.[1] ?? HIGHEST, 0.45 * rate)];
  const spacing = Math.ceil((high - low) / SHOWN.frequencies);
  const frequencies = range(Math.ceil(low), high + 1e-9, spacing).reverse();
  const starts = range(0, points - length + 1, Math.ceil((points - length + 1) / SHOWN.times));
  return frequencies.length > 1 ? { frequencies, length, starts } : undefined;
}

function thinned(trials: number[], cost: number): number[] {
  const every = Math.ceil(trials.length / Math.max(FEWEST_TRIALS, BUDGET / 2 / cost));
  return trials.filter((_, at) => at % every === 0);
}

/** For each trial of one channel, its power at the grid's frequencies × times. Trials with missing values are left out. */
function powerReader(
  data: LabelledData,
  { axes, side }: ChannelLayout,
  grid: Grid,
  rate: number,
): (trials: number[], channel: number) => Float64Array[] {
  const spectrogram = new Spectrogram(grid.frequencies, grid.length, rate);
  const course = new Float64Array(lengthOf(axes, otherSide(side)));
  const [channelStep, timeStep] = side === "rows" ? [axes.shape[1], 1] : [1, axes.shape[1]];
  return (trials, channel) =>
    trials.flatMap((trial) => {
      const sample = storedSample(data.samples, trial);
      for (let at = 0; at < course.length; at++) course[at] = sample[channel * channelStep + at * timeStep];
      return course.every(Number.isFinite) ? [spectrogram.power(course, grid.starts)] : [];
    });
}

/** Welch's t between two classes' log power, at the frequency where it is largest. */
function separation(classes: Float64Array[][], { frequencies, starts }: Grid): number {
  const statistics = frequencies.map((_, row) => {
    const [first, second] = classes.map((trials) => {
      const levels = trials.map((power) =>
        Math.log(mean(power.subarray(row * starts.length, (row + 1) * starts.length)) ?? NaN),
      );
      return { level: mean(levels) ?? NaN, error: (variance(levels) ?? NaN) / levels.length };
    });
    return Math.abs(second.level - first.level) / Math.sqrt(first.error + second.error);
  });
  return max(statistics) ?? 0;
}

function rankChannels(
  data: LabelledData,
  layout: ChannelLayout,
  grid: Grid,
  rate: number,
  members: number[][],
): number[] {
  const channels = range(lengthOf(layout.axes, layout.side));
  if (channels.length <= SHOWN.channels) return channels;
  const { length } = grid;
  const starts = range(0, lengthOf(layout.axes, otherSide(layout.side)) - length + 1, length);
  const coarse = { frequencies: grid.frequencies.filter((_, at) => at % COARSER === 0), length, starts };
  const powerOf = powerReader(data, layout, coarse, rate);
  const trials = members.map((own) =>
    thinned(own, 2 * channels.length * coarse.frequencies.length * starts.length * length),
  );
  const powersOf = (channel: number): Float64Array[][] => trials.map((own) => powerOf(own, channel));
  const scores = channels.map((channel) => separation(powersOf(channel), coarse));
  return sort(channels, (channel) => -scores[channel]).slice(0, SHOWN.channels);
}

/** Undefined where the trials have no rate, or are too short. `pair` holds two positions among the classes. */
export function timeFrequencyPanel(
  data: LabelledData,
  layout: ChannelLayout,
  pair: [number, number],
): PanelFigure | undefined {
  const { rate, band } = data.preparation.hints;
  const { axes, side } = layout;
  const times = axes[otherSide(side)].values;
  const grid = rate && times && gridOf(times.length, rate, band);
  if (!grid) return undefined;
  const { frequencies, starts, length } = grid;
  const members = pair.map((label) => range(data.samples.count).filter((trial) => data.labels[trial] === label));
  const channels = rankChannels(data, layout, grid, rate, members);
  const trials = members.map((own) => thinned(own, 2 * channels.length * frequencies.length * starts.length * length));
  const powerOf = powerReader(data, layout, grid, rate);
  const maps = channels.map((channel) => {
    const [first, second] = trials.map((own) => powerOf(own, channel));
    const average = (powers: Float64Array[], cell: number): number => mean(powers, (power) => power[cell]) ?? NaN;
    const decibels = (cell: number): number => 10 * Math.log10(average(second, cell) / average(first, cell));
    return roundedAll(range(frequencies.length * starts.length).map(decibels));
  });

  const colours = divergingScale("Power ratio (dB)", maps.flat());
  const [first, second] = pair.map((label) => data.classes[label]);
  const used = trials.flat().length;
  const remarks = [
    `Above zero, ${second} has more power, in windows of ${shortNumber(length / rate, 2)} s.`,
    channels.length < lengthOf(axes, side) &&
      "These channels were picked for differing most, which overstates the difference.",
    used < members.flat().length && `From ${used} of the trials, evenly spread.`,
  ];
  const ticks = starts.map((start) => shortNumber(times[0] + (start + length / 2) / rate));
  const figures = channels.map((channel, at): HeatFigure => ({
    ...part(`time-frequency-${channel + 1}`, channelTitle(layout, channel)),
    kind: "heat",
    x: { label: "Time (s)", quantity: true, ticks },
    y: { label: "Frequency (Hz)", quantity: true, ticks: frequencies.map(String) },
    values: maps[at],
    colours,
  }));
  const title = `Power in time and frequency: ${second} against ${first}`;
  return panelOf(part("time-frequency", title, prose(remarks)), figures);
}
