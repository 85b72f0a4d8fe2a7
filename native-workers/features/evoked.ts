import type { Shape } from "../base/samples.ts";
import { explainWaves } from "./evoked-sources.ts";
import { type EvokedMap, evokedWhitening, timesOf } from "./evoked-whitening.ts";
import { checkTrials, rateOf } from "./trials.ts";
import type { Feature, FeatureContext } from "./types.ts";

const NAME = "Evoked";
/** Hz. Neighbouring points are averaged for as long as about this rate is left. */
const LOWEST_RATE = 63;
/** The whitening in time takes the cube of this. */
const MOST_POINTS = 512;
/** As shares of the window: 0.35 s and 0.3 s for the 0.8 s after a stimulus. */
const TAPER = { centre: 0.35 / 0.8, width: 0.3 / 0.8 };
/** Up to this share of a trial, what lies before the event is a baseline. More is what the user wants looked at. */
const BASELINE_SHARE = 0.4;

function configure({ hints, shape: [, times] }: FeatureContext): Omit<EvokedMap, "id"> {
  const [rate, start] = [rateOf(hints, NAME), hints.start ?? 0];
  const before = Math.max(0, Math.round(-start * rate));
  const baseline = before <= BASELINE_SHARE * times ? before : 0;
  // A window that was chosen on import is kept whole.
  const first = hints.kind === "recording" ? 0 : baseline;
  const wanted = Math.max(Math.floor(rate / LOWEST_RATE), Math.ceil((times - first) / MOST_POINTS));
  const step = Math.max(1, Math.min(wanted, Math.floor((times - first) / 2)));
  const [from, seconds] = [start + baseline / rate, (times - baseline) / rate];
  return { rate, start, step, span: [first, times], taper: [from + TAPER.centre * seconds, TAPER.width * seconds] };
}

function shape(input: Shape, { span, step }: EvokedMap): Shape {
  checkTrials(input, span, NAME);
  return [input[0], Math.floor((span[1] - span[0]) / step)];
}

/** Channels × (times + channels): the waveform, whitened and with its own noise turned down, beside that noise. */
export const evoked: Feature<EvokedMap> = {
  id: "evoked",
  label: "Evoked (waveforms)",
  grid: "untuned",
  configure,
  shape,

  prepare(input, map) {
    const { span, step } = map;
    const [, points] = shape(input, map);
    return (sample, out) => {
      for (let at = 0; at < out.length; at++) {
        const from = Math.floor(at / points) * input[1] + span[0] + (at % points) * step;
        let total = 0;
        for (let t = from; t < from + step; t++) total += sample[t];
        out[at] = total / step;
      }
    };
  },

  fitting: evokedWhitening,
  axes: () => ({ columns: { label: "Time point, then channel" } }),
  explain: explainWaves,
  variables: (input, map) => ({ feature_times: timesOf(shape(input, map)[1], map) }),
  prose: () =>
    "Each trial was whitened in space and in time by the training part, multiplied by its own noise covariance to the power −3/4, smoothed by 12 ms and tapered, and the logarithm of that covariance was appended.",
  describe: () => "the whitened and tapered waveform, beside the logarithm of its noise covariance,",
};
