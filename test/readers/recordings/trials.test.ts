import { describe, expect, it } from "vitest";
import type { ReadOptions } from "../../../src-main/data/read-options.ts";
import { makeEdf } from "../../support/make-edf.ts";
import { type PlainRecording, plainRecording } from "../../support/make-recording.ts";
import { expectClose, expectTrials, inspect, read, readNew, sliceOf, trialOf } from "./helpers.ts";

const plain = plainRecording();
const files = { "run.edf": makeEdf(plain) };
const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;
const withSpike = { ...plain, signals: plain.signals.with(1, plain.signals[1].with(350, 400)) };

function waves(rate: number, changes: Partial<PlainRecording> = {}) {
  const wave = (hertz: number) =>
    Array.from({ length: 10 * rate }, (_, at) => 1000 * Math.sin((2 * Math.PI * hertz * at) / rate));
  return { ...plain, rate, signals: [2, 3, 4].map(wave), ...changes };
}

describe("from recording to trials", () => {
  it("takes a window up to, but not including, its end", async () => {
    const data = await read(files, { window: [-0.2, 0.3] });
    expectTrials(data, plain, [-0.2, 0.3]);
    expectClose(
      data.preparation.columns.values!,
      Array.from({ length: 50 }, (_, at) => (at - 20) / 100),
    );
  });

  it("subtracts a baseline from outside the window, and the mean of the chosen channels", async () => {
    const data = await read(files, {
      channels: ["C4", "C3"],
      window: [0.1, 0.2],
      baseline: [-0.3, 0],
      reference: "average",
    });
    const [c3, , c4] = plain.signals.map((signal) =>
      signal.slice(310, 320).map((value) => value - mean(signal.slice(270, 300))),
    );
    const half = c4.map((value, at) => (value - c3[at]) / 2);
    expectClose(trialOf(data, 1), [...half, ...half.map((value) => -value)]);
  });

  it("keeps a resampled trial locked to its event", async () => {
    const events = [3.01, 5.07].map((time, at) => ({ time, name: String(at) }));
    const data = await read({ "run.edf": makeEdf(waves(100, { events })) }, { rate: 20, channels: ["C3"] });
    const expected = events.flatMap(({ time }) =>
      Array.from({ length: 20 }, (_, at) => 1000 * Math.sin(4 * Math.PI * (time + at / 20))),
    );
    expectClose(data.samples.values, expected, 3);
  });

  it("drops and counts a trial that runs off the recording, or pads it with zeros", async () => {
    const dropped = await read(files, { window: [-1.1, 1.1] });
    expectTrials(dropped, { ...plain, events: plain.events.slice(1, 4) }, [-1.1, 1.1]);
    expect(dropped.warnings[0]).toBe("Dropped 2 trials running off the recording.");
    const padded = await read(files, { window: [-1.1, 1.1], pad: true, channels: ["C3"] });
    expectClose(trialOf(padded, 0), [...Array(10).fill(0), ...plain.signals[0].slice(0, 210)]);
    expectClose(trialOf(padded, 4), [...plain.signals[0].slice(790), ...Array(10).fill(0)]);
  });

  it("rejects by peak-to-peak amplitude in any chosen channel, over several files", async () => {
    const spiked = { "a.edf": makeEdf(withSpike), "b.edf": makeEdf(plain) };
    const data = await read(spiked, { reject: 100 });
    expectTrials(data, { ...plain, events: [...plain.events.toSpliced(1, 1), ...plain.events] });
    expect([...data.groups!.index]).toEqual([0, 0, 0, 0, 1, 1, 1, 1, 1]);
    expect((await read(spiked, { reject: 100, channels: ["C3"] })).samples.count).toBe(10);
  });

  it("says when trials overlap", async () => {
    expect((await read(files, { window: [0, 2] })).overlapping).toBe(false);
    expect((await read(files, { window: [0, 2.01] })).overlapping).toBe(true);
  });

  it("names the one file at another rate, and resamples it", async () => {
    const data = await read(
      { "a.edf": makeEdf(waves(250)), "b.edf": makeEdf(waves(100)), "c.edf": makeEdf(waves(100)) },
      { window: [0, 0.5] },
    );
    expectClose(trialOf(data, 1), sliceOf(waves(100), 3, 3.5), 3);
    expect(data.warnings).toEqual(["a.edf was recorded at 250 Hz, not 100 Hz, and is resampled to 100 Hz."]);
  });

  it("names the one file with other channels, and uses the common ones by name", async () => {
    const odd = { ...plain, names: ["EEG C4-REF", "Pz", "c3"], signals: plain.signals.toReversed() };
    const data = await read({ "a.edf": makeEdf(plain), "b.edf": makeEdf(odd), "c.edf": makeEdf(plain) });
    expectTrials(data, {
      ...plain,
      signals: [plain.signals[0], plain.signals[2]],
      events: [...plain.events, ...plain.events, ...plain.events],
    });
    expect(data.warnings.join()).toMatch(/Other channels than in the rest: b.edf\..*without Cz and Pz/);
  });

  it("keeps a flat channel, and names it", async () => {
    const data = await read(
      { "run.edf": makeEdf({ ...plain, signals: plain.signals.with(1, Array(1000).fill(50)) }) },
      { band: [8, 30] },
    );
    expect([data.samples.shape[0], data.warnings]).toEqual([3, ["Flat in every trial: Cz."]]);
  });

  it("makes no class of a single note, nor two of one event's spellings", async () => {
    const events = ["start", "Left", "Right", "Left", "Right", "left"].map((name, time) => ({ time, name }));
    const data = await read({ "run.edf": makeEdf({ ...plain, events }) });
    expect([data.classes, [...data.labels]]).toEqual([
      ["Left", "Right"],
      [0, 1, 0, 1, 0],
    ]);
  });

  it.each<[ReadOptions, string, RegExp]>([
    [{ classes: ["1", "T9"] }, "classes", /run.edf: there is no event "T9". Choose among "1" and "2"/],
    [{ channels: ["C3", "Oz"] }, "channels", /run.edf has no channel Oz.*It has: C3, Cz, C4/],
    [{ band: [8, 50] }, "band", /not below 50 Hz, half the sampling rate of 100 Hz/],
    [{ band: [8, 30], rate: 40 }, "band", /After resampling.*not below 20 Hz/],
    [{ band: [30, 8] }, "band", /lower edge first/],
    [{ notch: 60 }, "notch", /half the sampling rate/],
    [{ window: [1, 0] }, "window", /holds no sample/],
    [{ window: [0, 20] }, "window", /no trial is left after dropping 5 trials running off/],
    [{ window: [0, 8] }, "window", /no trial of "2" is left/],
    [{ baseline: [0, 0] }, "baseline", /holds no sample/],
    [{ reject: 1 }, "reject", /5 trials over the amplitude limit/],
    [{ reference: "average", channels: ["Cz"] }, "reference", /single channel/],
  ])("refuses %j, in the preview as in the import", async (options, option, message) => {
    await expect(read(files, options)).rejects.toThrow(message);
    const { problem, summary, preview } = await inspect(files, options);
    expect([problem?.option, summary, preview.events.length]).toEqual([option, null, 2]);
    expect(preview.traces.channels.length).toBeGreaterThan(0);
  });
});

describe("whole recordings in class folders", () => {
  const folders = { "closed/a.edf": makeEdf(plain), "open/b.edf": makeEdf(withSpike, { events: undefined }) };

  it("become windows all along each, grouped by file", async () => {
    const data = await read(folders, { label: "folder" });
    expectClose(
      data.samples.values,
      [plain, withSpike].flatMap((each) => [0, 2, 4, 6, 8].flatMap((start) => sliceOf(each, start, start + 2))),
    );
    expect([data.classes, data.groups?.names, data.names[6], data.overlapping]).toEqual([
      ["closed", "open"],
      ["a.edf", "b.edf"],
      "b.edf from 2 to 4 s",
      false,
    ]);
  });

  it("are classified in the same windows, with a folder as the truth", async () => {
    const trained = await read(folders, { label: "folder", window: [0, 4], step: 3 });
    const again = await readNew(folders, trained.preparation);
    expectClose(again.samples.values, trained.samples.values, 0);
    expect([trained.overlapping, again.truth?.join(" ")]).toEqual([true, "closed closed closed open open open"]);
    expect(await readNew(files, trained.preparation)).toMatchObject({
      samples: { count: 3 },
      truth: null,
      warnings: [],
    });
  });
});

describe("recipes", () => {
  const long = { "run.edf": makeEdf(plainRecording({ rate: 200, seconds: 14 })) };

  it.each([
    ["rhythms", { band: [8, 32], window: [0, 4], rate: 200 }, "filter-bank", 800],
    ["erp", { band: [1, 30], window: [0, 0.8], rate: 64 }, "evoked", 51],
    ["motor-imagery", { band: [8, 30], window: [0.5, 3.5], rate: 200 }, "covariance", 600],
    ["evoked", { band: [1, 30], window: [0, 0.8], rate: 64, reject: 100 }, "raw", 51],
    ["flicker", { band: [1, 45], window: [0.5, 3], rate: 200 }, "spectrum", 500],
    ["paper", { window: [0.5, 4.5], rate: 10 }, "raw", 40],
  ] as const)("%s spells itself out", async (recipe, options, features, points) => {
    const { preparation, samples } = await read(long, { recipe });
    expect(preparation).toMatchObject({ options, shape: [3, points], hints: { features, rate: options.rate } });
    expect(preparation.hints.band).toEqual(preparation.options.band);
    expectClose((await read(long, { ...preparation.options, recipe: undefined })).samples.values, samples.values, 0);
  });

  it("gives way to options beside it", async () => {
    const { preparation } = await read(long, { recipe: "evoked", band: [2, 20], rate: 50 });
    expect(preparation.options).toMatchObject({ band: [2, 20], rate: 50, window: [0, 0.8] });
  });
});

describe("the preview", () => {
  it("shows the traces, their events, and what would be dropped", async () => {
    const recording = { ...withSpike, names: ["C3", "Cz", "EOG"] };
    const { preview, summary, format } = await inspect({ "run.edf": makeEdf(recording) }, { reject: 100 });
    expect([format, preview.rate, preview.seconds, summary?.samples]).toEqual(["EDF+", 100, 10, 4]);
    expect(preview.channels.map(({ type, used }) => `${type} ${used}`)).toEqual(["EEG true", "EEG true", "EOG false"]);
    expect(preview.events).toEqual([
      { name: "1", count: 3, used: true, dropped: 0 },
      { name: "2", count: 2, used: true, dropped: 1 },
    ]);
    expect(preview.traces).toEqual({
      start: 0,
      step: 0.01,
      channels: [0, 1].map((at) => ({ name: recording.names[at], values: recording.signals[at] })),
    });
    expect(preview.marks).toEqual(plain.events.map((event) => ({ ...event, dropped: event.time === 3 })));
  });

  it.each([
    [["T0", "T1", "T0", "T2"], 2, ["C3", "C4"], { recipe: "rhythms", classes: ["T1", "T2"] }],
    [["768", "769", "276", "770"], 1, ["E1"], { recipe: "rhythms", classes: ["769", "770"] }],
    [["1", "2"], 0.5, ["C3", "C4"], { recipe: "erp", classes: ["1", "2"] }],
    [["1", "2"], 4, ["O1"], { recipe: "flicker", classes: ["1", "2"] }],
    [["1"], 4, ["O1"], null],
  ])("suggests a recipe for %j every %d s, but does not apply it", async (kinds, interval, names, suggested) => {
    const events = [...kinds, ...kinds, ...kinds].map((name, at) => ({ name, time: at * interval }));
    const { preview, options } = await inspect({
      "run.edf": makeEdf({ ...plainRecording({ names, seconds: 26 }), events }),
    });
    expect([preview.suggested, options.band]).toEqual([suggested, undefined]);
  });

  it("suggests rhythms for recordings that have one class each, and no stimulus", async () => {
    const resting = (seed: number) => makeEdf({ ...plainRecording({ seconds: 26, seed }), events: [] });
    const { preview } = await inspect({ "open/a.edf": resting(0), "closed/b.edf": resting(1) });
    expect(preview.suggested).toEqual({ recipe: "rhythms", classes: ["closed", "open"] });
  });
});
