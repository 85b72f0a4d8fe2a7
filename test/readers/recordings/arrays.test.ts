import { describe, expect, it } from "vitest";
import { makeNpy, makeZip, tensor, vector } from "../../support/make-arrays.ts";
import { makeMat5, makeMat73, type MatVariables } from "../../support/make-mat.ts";
import { plainRecording } from "../../support/make-recording.ts";
import { expectRefusal, inspect, labelsOf, notesOf, read, readNew } from "../helpers.ts";
import { expectClose, expectTrials, sliceOf } from "./helpers.ts";

const plain = plainRecording({ seconds: 16 });
const { names, signals, events } = plain;
const named = { ...plain, events: events.map(({ time, name }) => ({ time, name: name === "1" ? "left" : "foot" })) };
const classes = ["left", "foot"];
const byTime = tensor([1600, 3], (at, channel) => signals[channel][at]);
const byChannel = tensor([3, 1600], (channel, at) => signals[channel][at]);
const codes = events.map(({ name }) => Number(name));
const samples = (first: number) => vector(events.map(({ time }) => 100 * time + first));
const held = (count: number) =>
  vector(signals[0].map((_, at) => (at % 200 >= 100 && at % 200 < 100 + count ? codes[Math.floor(at / 200)] : 0)));
const mat = (variables: MatVariables) => ({ "run.mat": makeMat5(variables) });
const cnt = { ...tensor([1600, 3], (at, channel) => 10 * signals[channel][at]), type: "int16" as const };
const run = { X: byTime, trial: samples(1), y: vector(codes), fs: 100, classes };
const berlin = {
  cnt,
  mrk: { struct: { pos: samples(1), y: vector(codes.map((code) => 2 * code - 3)) } },
  nfo: { struct: { fs: 100, clab: names, classes } },
};

describe("a continuous signal in a file of arrays", () => {
  it.each<[string, MatVariables]>([
    ["BCI Competition IV, in tenths of a µV with labels of −1 and 1", berlin],
    [
      "the Berlin toolbox, with milliseconds and a row for each class",
      {
        cnt: { struct: { x: byTime, fs: 100, clab: names } },
        mrk: {
          struct: {
            time: vector(events.map(({ time }) => 1000 * time + 10)),
            y: tensor([2, 8], (row, at) => +(codes[at] === row + 1)),
            className: classes,
          },
        },
      },
    ],
    ["BNCI, with one run", { data: [{ struct: run }] }],
    [
      "BNCI's P300 sets, with a label held on the samples",
      { data: { struct: { ...run, trial: vector([1, 801]), y: held(30) } } },
    ],
    [
      "FieldTrip, with its events",
      {
        data: { struct: { trial: [byChannel], label: names, fsample: 100 } },
        event: {
          struct: named.events.map(({ time, name }) => ({ type: "Stimulus", value: name, sample: 100 * time + 1 })),
        },
      },
    ],
    [
      "FieldTrip, with a trial definition",
      {
        data: { struct: { trial: [byChannel], fsample: 100 } },
        classes,
        trl: tensor([8, 4], (at, column) => [200 * at + 81, 200 * at + 200, -20, codes[at]][column]),
      },
    ],
    [
      "a marker for every sample",
      { o: { struct: { data: byTime, marker: held(5), sampFreq: 100, chnames: names, classes } } },
    ],
  ])("is cut into trials unasked: %s", async (_, variables) => expectTrials(await read(mat(variables)), named));

  it("may be an EEGLAB struct in a MAT file", async () => {
    const event = { struct: named.events.map(({ time, name }) => ({ type: name, latency: 100 * time + 1 })) };
    const EEG = { struct: { trials: 1, condition: "x", srate: 100, data: byChannel, event } };
    expectTrials(await read(mat({ EEG })), named);
  });

  it("is not seen in a matrix of samples that states its rate, but is offered", async () => {
    const stim = vector(signals[0].map((_, at) => at % 2));
    const { kind, reading } = await inspect(mat({ X: byTime, fs: 100, t: vector([0, 0.01, 0.02]), stim }));
    expect([kind, reading?.sample?.alternatives.at(-1)?.options]).toEqual(["array", { asRecording: true }]);
  });

  it("refuses a variable of events that is not there, though a model's may be missing from new files", async () => {
    await expectRefusal(read(mat(berlin), { events: "cues" }), /no variable "cues"/, "events");
    const data = await read(mat(berlin), { events: "mrk.pos", y: "mrk.y" });
    expect((await readNew(mat({ cnt, nfo: berlin.nfo }), data)).samples.count).toBe(16);
  });

  it("is read alike from MAT 7.3", async () =>
    expectTrials(await read({ "run.mat": await makeMat73({ ...berlin, cnt: byTime }) }), named));

  it.each([
    ["cell", (runs: MatVariables[]) => runs.map((struct) => ({ struct }))],
    ["struct array", (struct: MatVariables[]) => ({ struct })],
  ])("makes groups of the runs in a %s, and passes over one with no trials", async (_, pack) => {
    const none = { shape: [0, 1], values: [] };
    const data = await read(mat({ data: pack([{ ...run, trial: none, y: none }, run, run]) }));
    expect([labelsOf(data), data.groups?.names]).toEqual([
      [...named.events, ...named.events].map(({ name }) => name),
      ["2", "3"],
    ]);
    expectClose(data.samples.values.subarray(8 * 300, 9 * 300), sliceOf(plain, 1, 2));
    expect(notesOf(data)).not.toMatch(/gap/);
  });

  it("leaves trials with no label out of training, and classifies them later", async () => {
    const y = vector(codes.map((code, at) => (at < 6 ? code : NaN)));
    const files = mat({ ...berlin, mrk: { struct: { pos: samples(1), y } } });
    const data = await read(files);
    expect([data.samples.count, (await readNew(files, data)).truth?.slice(5)]).toEqual([6, ["foot", null, null]]);
  });

  it("is any array, given its rate and events", async () => {
    const mne = tensor([8, 3], (at, column) => [200 * at + 100, 0, codes[at]][column]);
    expectTrials(
      await read({ "eeg.npy": makeNpy(byChannel), "events.npy": makeNpy(mne) }, { sourceRate: 100, window: [0, 1] }),
      plain,
    );
    const odd = {
      "a.npz": makeZip({
        "v.npy": makeNpy(byTime),
        "when.npy": makeNpy(samples(0)),
        "what.npy": makeNpy(vector(codes)),
      }),
    };
    await expectRefusal(read(odd, { events: "when", y: "what" }), /--source-rate/, "sourceRate");
    expectTrials(await read(odd, { sourceRate: 100, events: "when", y: "what" }), plain);
    await expectRefusal(read(odd, { sourceRate: 100, events: "nope" }), /"nope"/, "events");
    const table = ["onset,label", ...events.map(({ time, name }) => `${time},${name}`)].join("\n");
    expectTrials(
      await read({ "run.npy": makeNpy(byTime), "run_events.csv": table }, { sourceRate: 100, window: [0, 1] }),
      plain,
    );
    const withRow = tensor([4, 1600], (row, at) => (row < 3 ? signals[row][at] : held(2).values[at]));
    expectTrials(await read({ "run.npy": makeNpy(withRow) }, { sourceRate: 100, window: [0, 1], label: "4" }), plain);
  });

  it("of BCI Competition IV 2a gets its electrodes, and a warning about its cue", async () => {
    const X = tensor([4000, 25], (at, channel) => Math.sin(at * (channel + 1)));
    const data = await read(
      { "A01T.mat": makeMat5({ data: [{ struct: { ...run, X, fs: 250 } }] }) },
      { recipe: "motor-imagery" },
    );
    expect([data.samples.shape[0], data.preparation.rows.names?.[7]]).toEqual([22, "C3"]);
    expect(notesOf(data)).toMatch(/cue comes 2 s after each event/);
  });
});

describe("ready-cut trials", () => {
  const trial = events.map(({ time }) => tensor([3, 100], (channel, at) => signals[channel][100 * time - 20 + at]));
  const time = trial.map(() => tensor([1, 100], (_, at) => (at - 20) / 100));
  const fieldTrip = (more: MatVariables = {}) =>
    makeMat5({ data: { struct: { trial, time, label: names, fsample: 100, ...more } } });
  const trialinfo = tensor([8, 2], (at, column) => (column === 0 ? codes[at] : at / 7));

  it("of FieldTrip take their class from their file, where they have no trialinfo", async () => {
    const data = await read({ "go.mat": fieldTrip(), "stop.mat": fieldTrip() });
    expect([data.classes, data.groups, data.preparation.options.window]).toEqual([["go", "stop"], null, [-0.2, 0.8]]);
    expect(notesOf(data)).toMatch(/telling files apart/);
  });

  it("stay arrays, until a window or a filter is asked for", async () => {
    expect((await read({ "a.mat": fieldTrip({ trialinfo }) })).preparation.kind).toBe("array");
    expectTrials(await read({ "a.mat": fieldTrip({ trialinfo }) }, { window: [0, 0.5] }), plain, [0, 0.5]);
  });

  it("in one array keep their start, their groups and their model", async () => {
    const X = tensor([8, 3, 100], (at, channel, step) => trial[at].values[100 * channel + step]);
    const arrays = {
      X,
      y: vector(codes),
      group: vector([1, 1, 1, 1, 2, 2, 2, 2]),
      rate: vector([100]),
      tmin: vector([-0.2]),
    };
    const files = {
      "a.npz": makeZip(
        Object.fromEntries(Object.entries(arrays).map(([name, array]) => [`${name}.npy`, makeNpy(array)])),
      ),
    };
    const data = await read(files, { window: [0.1, 0.6] });
    expectTrials(data, plain, [0.1, 0.6]);
    expect(data.groups?.names).toEqual(["1", "2"]);
    expectClose((await readNew(files, data)).samples.values, data.samples.values);
  });
});
