import { describe, expect, it } from "vitest";
import { datasetFigures } from "../../src-main/figures/index.ts";
import type { HeatFigure, LineFigure, PanelFigure } from "../../src-main/figures/types.ts";
import { read, valuesOf } from "../readers/helpers.ts";
import { expectClose } from "../readers/recordings/helpers.ts";
import { makeEdf } from "../support/make-edf.ts";
import { plainRecording } from "../support/make-recording.ts";
import { lacks, python } from "../support/needs.ts";

const noise = plainRecording({ names: ["F3", "F4", "C3", "C4", "P3", "P4"], seconds: 81 });
/** A burst of 20 Hz at P3, from 1 to 1.5 s after each event of the second class, in no fixed phase. */
const burst = (at: number) =>
  at % 400 < 50 && at > 100 ? Math.round(40 * Math.sin(0.4 * Math.PI * at + Math.floor(at / 400))) : 0;
const planted = {
  ...noise,
  signals: noise.signals.with(
    4,
    noise.signals[4].map((value, at) => value + burst(at)),
  ),
};
const data = await read({ "run.edf": makeEdf(planted) }, { window: [0, 2] });
const panel = (id: string) => (datasetFigures(data).find((figure) => figure.id === id) as PanelFigure).figures;
const [map] = panel("time-frequency") as HeatFigure[];

describe("the figures of a dataset of trials", () => {
  it("find a planted burst in its channel, at its frequency and its time", () => {
    const peak = map.values.indexOf(Math.max(...(map.values as number[])));
    const [frequency, time] = [
      map.y.ticks[Math.floor(peak / map.x.ticks.length)],
      map.x.ticks[peak % map.x.ticks.length],
    ];
    expect([map.title, frequency]).toEqual(["P3", "20"]);
    expect(Math.abs(Number(time) - 1.25)).toBeLessThan(0.15);
  });

  it.skipIf(lacks("python"))("agree with SciPy's spectrogram and its interval of a mean", () => {
    const theirs = python(
      `import json, sys, numpy as np
from scipy import signal, stats
X, y = map(np.array, json.load(sys.stdin))
first, second = (X.reshape(len(X), 6, -1)[y == label, 4] for label in (0, 1))
power = lambda trials: signal.spectrogram(trials, 100, "hann", 50, 46)[2].mean(0)[1:23][::-1]
band = stats.t.interval(0.95, len(second) - 1, second.mean(0), stats.sem(second))
print(json.dumps({"map": (10 * np.log10(power(second) / power(first))).ravel().tolist(), "band": np.transpose(band).ravel().tolist()}))`,
      [valuesOf(data), [...data.labels]],
    );
    expectClose(map.values as number[], theirs.map, 0.01);
    const average = panel("channel-averages").find(({ title }) => title === "P3") as LineFigure;
    expectClose(average.series[1].band!.flat(), theirs.band, 0.01);
  });
});
