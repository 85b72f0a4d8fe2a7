// Which labels look wrong. A held-out margin m is right with probability (1 − ε) · sigmoid(am) + ε · sigmoid(−am):
// the first term is a true label, the second a wrong one. Fitting ε and a tells a wrong label from a hard sample.
import { sigmoid } from "../multiclass/coupling.ts";
import { argmax, median, typicalSize } from "../numbers.ts";
import type { SetAside } from "../types.ts";
import type { HeldOut } from "./validation.ts";

/** ε. No dataset is taken to be free of wrong labels. */
const ERROR_RATES = [0.01, 0.02, 0.04, 0.07, 0.1, 0.15, 0.2, 0.25, 0.3];
/** a, times the median size of the margins. */
const STEEPNESSES = [0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];
/** In log likelihood, for each factor e in ε. Where the classes overlap, the data alone cannot tell ε from a. */
const ERROR_PENALTY = 1;
/** The odds of a wrong label from which a sample is worth a look. */
const SUSPECT_ODDS = 1 / 3;
/** Enough to fit two numbers. */
const MOST_MARGINS = 20_000;

/** The margin below which a label is suspect. */
function suspectMargin(margins: Float64Array, weights: Float64Array): number {
  const size = typicalSize(margins);
  if (!(size > 0)) return -Infinity;
  const stride = Math.ceil(margins.length / MOST_MARGINS);
  const [some, theirWeights] = [margins, weights].map((values) => values.filter((_, at) => at % stride === 0));
  const fits = STEEPNESSES.flatMap((steepness) => {
    const slope = steepness / size;
    const chances = some.map((margin) => sigmoid(slope * margin));
    return ERROR_RATES.map((rate) => {
      let logPosterior = -ERROR_PENALTY * Math.log(rate);
      chances.forEach((chance, at) => (logPosterior += theirWeights[at] * Math.log(rate + (1 - 2 * rate) * chance)));
      return { slope, rate, logPosterior };
    });
  });
  const { slope, rate } = fits[argmax(fits.map(({ logPosterior }) => logPosterior))];
  // The likelihood is blind to a gap between the classes, and can pass a few wrong labels off as a gentle slope's tail.
  const steeper = Math.sqrt(slope * Math.max(slope, slopeOfBulk(some)));
  return Math.min(0, Math.log(rate / (1 - rate) / SUSPECT_ODDS) / steeper);
}

/** 2μ/s²: the slope of the log odds if true labels' margins were normal, with μ and s from the middle half of all. */
function slopeOfBulk(margins: Float64Array): number {
  const centre = median(margins);
  const deviation = 1.4826 * typicalSize(margins.map((margin) => margin - centre));
  return (2 * centre) / deviation ** 2 || 0;
}

/** With many classes a sample is held out in several pairs, and is judged by its worst showing. */
export function suspectLabels({ indices, weights }: HeldOut, margins: Float64Array): SetAside[] {
  const worst = new Map<number, number>();
  indices.forEach((index, at) => {
    if (margins[at] <= margins[worst.get(index) ?? at]) worst.set(index, at);
  });
  const [ofSamples, theirWeights] = [margins, weights].map((values) =>
    Float64Array.from(worst.values(), (at) => values[at]),
  );
  const limit = suspectMargin(ofSamples, theirWeights);
  return [...worst].flatMap(([index, at]): SetAside[] =>
    margins[at] < limit ? [{ index, reason: "out-of-fold", size: 1 - margins[at] }] : [],
  );
}

/**
 * Gives each doubted sample its most probable class but its own. The pair in which it fared worst would often name a
 * bystander, since a wrong label loses to many classes. `probabilities` is doubted × classes.
 */
export function withSuspectedClasses(doubted: SetAside[], labels: Int32Array, probabilities: Float64Array): SetAside[] {
  const width = probabilities.length / doubted.length;
  return doubted.map((sample, at) => {
    const others = probabilities.slice(at * width, (at + 1) * width).with(labels[sample.index], -1);
    return { ...sample, suspected: argmax([...others]) };
  });
}
