import { describe, expect, it } from "vitest";
import { makeBrainVision } from "../../support/make-brainvision.ts";
import { makeEdf } from "../../support/make-edf.ts";
import { plainRecording } from "../../support/make-recording.ts";
import { makeCsvRecording } from "../../support/make-text-recording.ts";
import { expectClose, read, readNew, sliceOf } from "./helpers.ts";

const plain = plainRecording();
const files = { "run.edf": makeEdf(plain) };
const silent = { "new.edf": makeEdf({ ...plain, events: [] }) };
const { preparation } = await read(files, { window: [0.5, 2.5], reject: 100 });

describe("a new recording", () => {
  it("gets the model's own steps, with channels matched by name, whatever its format", async () => {
    const trained = await read(files, {
      band: [8, 30],
      notch: 45,
      rate: 80,
      reference: "average",
      window: [0, 0.5],
      baseline: [-0.5, 0],
    });
    const shuffled = {
      ...plain,
      names: ["EEG C4-REF", "cz.", "C3", "Oz"],
      signals: [...plain.signals.toReversed(), plain.signals[0]],
    };
    const data = await readNew(makeBrainVision(shuffled), JSON.parse(JSON.stringify(trained.preparation)));
    expectClose(data.samples.values, trained.samples.values, 0);
    expect(data.truth).toEqual(["1", "2", "1", "2", "1"]);
  });

  it("is resampled to the model's rate", async () => {
    const wave = (rate: number) =>
      Array.from({ length: 10 * rate }, (_, at) => Math.round(40 * Math.sin((6 * Math.PI * at) / rate)));
    const data = await readNew(
      { "new.edf": makeEdf({ ...plain, rate: 256, signals: Array(3).fill(wave(256)) }) },
      preparation,
    );
    expectClose(data.samples.values.subarray(0, 200), wave(100).slice(150, 350), 1.2);
  });

  it("accounts for the trials that training would have dropped", async () => {
    const data = await readNew(
      { "new.edf": makeEdf({ ...plain, signals: plain.signals.with(0, plain.signals[0].with(400, 900)) }) },
      preparation,
    );
    expect(data.names).toEqual([1, 3, 5, 7].map((time) => `new.edf at ${time} s`));
    expect(data.warnings).toEqual([
      "Not classified, trials running off the recording: new.edf at 9 s.",
      "Classified, though training would have dropped them, trials over the amplitude limit: new.edf at 3 s.",
    ]);
  });

  it("uses other events only where none is the model's, or on request", async () => {
    const unknown = [2, 4].map((time) => ({ time, name: "cue" }));
    const mixed = { "new.edf": makeEdf({ ...plain, events: [...unknown, { time: 3, name: "2" }] }) };
    expect((await readNew(mixed, preparation)).truth).toEqual(["2"]);
    expect((await readNew(mixed, preparation, { classes: ["cue", "2"] })).truth).toEqual([null, "2", null]);
    const data = await readNew({ "new.edf": makeEdf({ ...plain, events: unknown }) }, preparation);
    expect([data.names, data.truth]).toEqual([["new.edf at 2 s", "new.edf at 4 s"], null]);
  });

  it("slides the window where there are no events, or where a step is given", async () => {
    const data = await readNew(silent, preparation);
    expectClose(
      data.samples.values,
      [0, 2, 4, 6, 8].flatMap((start) => sliceOf(plain, start, start + 2)),
    );
    expect([data.names[1], data.truth]).toEqual(["new.edf from 2 to 4 s", null]);
    const stepped = await readNew(files, preparation, { step: 3.5 });
    expectClose(
      stepped.samples.values,
      [0, 3.5, 7].flatMap((start) => sliceOf(plain, start, start + 2)),
    );
  });

  it("slides within each stretch between gaps", async () => {
    const data = await readNew(
      { "new.edf": makeEdf(plain, { events: [], onsets: [0, 1, 2, 3, 4, 20, 21, 22, 23, 24] }) },
      preparation,
    );
    expectClose(
      data.samples.values,
      [0, 2, 5, 7].flatMap((start) => sliceOf(plain, start, start + 2)),
    );
  });

  it("need not have the marker column that the model was trained with", async () => {
    const csv = makeCsvRecording(plain);
    const trained = await read({ "run.csv": csv }, { label: "Marker" });
    const data = await readNew({ "new.csv": csv.replace(/,[^,\n]*$/gm, "") }, trained.preparation);
    expect(data.samples.count).toBe(10);
  });

  it("is refused where it lacks a channel or is too short, or the model has no recipe", async () => {
    await expect(readNew({ "new.edf": makeEdf({ ...plain, names: ["C3", "Pz", "C4"] }) }, preparation)).rejects.toThrow(
      /no channel Cz.*It has: C3, Pz, C4/,
    );
    await expect(readNew({ "new.edf": makeEdf(plainRecording({ seconds: 1 })) }, preparation)).rejects.toThrow(
      "too short",
    );
    await expect(readNew(files, { ...preparation, kind: "array", options: {} })).rejects.toThrow(
      "not trained on recordings",
    );
  });
});
