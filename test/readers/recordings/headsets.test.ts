import { describe, expect, it } from "vitest";
import { readDataset } from "../../../src-main/readers/index.ts";
import { plainRecording } from "../../support/make-recording.ts";
import { expectRefusal, inspect, notesOf, quiet, read, readNew, write } from "../helpers.ts";
import { expectTrials } from "./helpers.ts";

const plain = plainRecording({ rate: 250, seconds: 12 });
const markers = new Map(plain.events.map(({ time, name }) => [250 * time, name]));
const seconds = (sample: number) => 1.7e9 + sample / 250;
const clock = (time: number) => new Date(1000 * time).toISOString().slice(11, -1);

/** `row` gets a sample's number, its channels as text, and its marker or "". */
function textOf(head: string, row: (sample: number, channels: string, marker: string) => string) {
  const rows = plain.signals[0].map((_, at) =>
    row(at, plain.signals.map((signal) => signal[at]).join(), markers.get(at) ?? ""),
  );
  return { "run.txt": head + rows.join("\n") };
}

const openBci = (stamp: (sample: number) => number) =>
  textOf(
    "%OpenBCI Raw EXG Data\n%Sample Rate = 250 Hz\nSample Index, EXG Channel 0, EXG Channel 1, EXG Channel 2, " +
      "Accel Channel 0, Not Used, Digital Channel 0 (D11), Timestamp, Marker Channel, Timestamp (Formatted)\n",
    (at, eeg, marker) => `${at % 256},${eeg},0.1,192,0,${stamp(at).toFixed(6)},${+marker},${clock(stamp(at))}`,
  );

describe("a text recording", () => {
  it.each([
    ["OpenBCI", openBci(seconds)],
    ["OpenBCI, in bursts of 120 samples", openBci((at) => seconds(at - (at % 120)) + 3e-5 * (at % 120))],
    ["a clock in whole seconds", openBci((at) => Math.floor(seconds(at)))],
    ["BrainFlow, with no header", textOf("", (at, eeg, marker) => `${at % 256},${eeg},0,${seconds(at)},${+marker}`)],
    [
      "Emotiv",
      textOf(
        "title:a, sampling rate:eeg_250\nTimestamp,EEG.Counter,EEG.AF3,EEG.F7,EEG.F3,MarkerIndex,MarkerType,MarkerValueInt,CQ.AF3\n",
        (at, eeg, marker) => `${seconds(at)},${at % 128},${eeg},${marker ? `${at},1,${marker}` : ",,"},4`,
      ),
    ],
    [
      "OpenViBE",
      textOf("Time:250Hz,Epoch,C3,Cz,C4,Event Id,Event Date\n", (at, eeg, marker) =>
        [at / 250, at >> 5, eeg, at === 250 ? "32769:1" : marker, marker && at / 250].join(),
      ),
    ],
    [
      "Mind Monitor, whose markers have rows of their own",
      textOf("TimeStamp,RAW_TP9,RAW_AF7,RAW_AF8,Battery,Elements\n", (at, eeg, marker) => {
        const stamp = `2024-03-01 ${clock(seconds(at))}`;
        return `${marker && `${stamp},,,,,Stimulus/${marker}\n`}${stamp},${eeg},90`;
      }),
    ],
    [
      "a spreadsheet, with the day first, across midnight, and −1 for no marker",
      textOf(
        "Time,C3,Cz,C4,Marker\n",
        (at, eeg, marker) => `01.03.2024 ${clock(86_394.5 + at / 250)},${eeg},${marker || -1}`,
      ),
    ],
    [
      "a program that only states its rate",
      textOf("# Sampling rate: 250 Hz\nC3,Cz,C4,Event\n", (_, eeg, marker) => `${eeg},${marker}`),
    ],
  ])("is read unaided from %s", async (_, files) => {
    const data = await read(files);
    expectTrials(data, plain);
    expect(notesOf(data)).not.toMatch(/gap/);
  });

  const eight = plainRecording({ names: [..."12345678"], rate: 250, seconds: 12 });
  const wide = (head: string, row: (sample: number, channels: string, marker: number) => string) =>
    head +
    eight.signals[0]
      .map((_, at) => row(at, eight.signals.map((signal) => signal[at]).join(), Number(markers.get(at) ?? 0)))
      .join("\n");
  const motion = (at: number, count: number) =>
    Array.from({ length: count }, (_, axis) => Math.sin(at + axis).toFixed(3));
  const cyton = (at: number, eeg: string, marker: number) =>
    `${at % 256},${eeg},${motion(at, 13)},${seconds(at)},${marker}`;
  const unicorn = (at: number, eeg: string, marker: number) =>
    `${eeg},${motion(at, 6)},${93 - (at >> 10)},${at + 1},1,${marker}`;
  const EPOC = "AF3 F7 F3 FC5 T7 P7 O1 O2";

  it.each([
    ["BrainFlow's Cyton, with tabs", wide("", cyton).replaceAll(",", "\t")],
    [
      "BrainFlow's Cyton, saved by pandas",
      wide(`,${[...Array(24).keys()]}\n`, (at, ...rest) => `${at},${cyton(at, ...rest)}`),
    ],
    [
      "the OpenBCI GUI 4, in marker mode",
      wide(
        "%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz\n",
        (at, eeg, marker) =>
          `${at % 256},${eeg},${marker},${motion(at, 2)},${clock(seconds(at))},${1000 * seconds(at)}`,
      ),
    ],
    ["a Unicorn, with no header", wide("", unicorn)],
    [
      "a Unicorn, with one",
      wide("FZ,C3,CZ,C4,PZ,PO7,OZ,PO8,AccX,AccY,AccZ,Gyro1,Gyro2,Gyro3,Battery,Counter,Validation,Trig\n", unicorn),
    ],
    [
      "Emotiv's TestBench",
      wide(
        `title:a, recorded:01.03.24 12.00.00, sampling:250, subject:b, labels:COUNTER INTERPOLATED ${EPOC} RAW_CQ FwBufferSize MARKER SYNC, chan:14, units:emotiv\n`,
        (at, eeg, marker) => `${at % 128},${+(at % 97 === 0)},${eeg},${400 + (at % 7)},${at % 5},${marker},0`,
      ),
    ],
  ])("keeps only the EEG of %s", async (_, text) => expectTrials(await read({ "run.csv": text }), eight));

  it("of muse-lsl may gain its marker column late, and with no name", async () => {
    const four = plainRecording({ names: ["TP9", "AF7", "AF8", "TP10"], rate: 250, seconds: 12 });
    const rows = four.signals[0].map((_, at) => [
      seconds(at),
      ...four.signals.map((signal) => signal[at]),
      7.5,
      ...(at < 200 ? [] : [markers.get(at) ?? 0]),
    ]);
    const data = await read({ "run.csv": [`timestamps,${four.names},Right AUX`, ...rows].join("\n") });
    expectTrials(data, four);
    expect(data.preparation.rows.names).toEqual(four.names);
  });

  it("with no header still serves a model that took its other columns for channels", async () => {
    const files = { "run.csv": wide("", cyton) };
    const data = await read(files);
    const options = { ...data.preparation.options, channels: ["Channel 2", "Channel 10"] };
    const { samples } = await readNew(files, { ...data, preparation: { ...data.preparation, options } });
    expect([samples.values[0], samples.values[250]]).toEqual([
      eight.signals[0][250],
      Math.fround(Number(motion(250, 1))),
    ]);
  });

  it("with a trigger column and no times is not taken for a table", async () => {
    const files = textOf("EEG 1,EEG 2,EEG 3,Counter,Trig\n", (at, eeg, marker) => `${eeg},${at},${+marker}`);
    await expectRefusal(read(files), /--source-rate/, "sourceRate");
    expect(await inspect(files)).toMatchObject({ kind: "recording", problem: { option: "sourceRate" } });
    expectTrials(await read(files, { sourceRate: 250 }), plain);
  });

  it("with a label in every row is a table, with a warning", async () => {
    const data = await read(textOf("C3,Cz,C4,label\n", (at, eeg) => `${eeg},${at < 1500 ? "open" : "closed"}`));
    expect([data.preparation.kind, notesOf(data)]).toEqual(["table", expect.stringMatching(/give --window/)]);
  });

  it("in volts gets a warning", async () => {
    const inVolts = (eeg: string) => eeg.replace(/[\d.]+/g, "$&e-6");
    const files = textOf("time,C3,Cz,C4,Marker\n", (at, eeg, marker) => `${at / 250},${inVolts(eeg)},${+marker}`);
    expect(notesOf(await read(files))).toMatch(/may be volts/);
  });

  it("in a test folder is the test part, where there is a train folder", async () => {
    const { "run.txt": text } = openBci(seconds);
    const data = await readDataset(write({ "set/test/a.txt": text, "set/train/b.txt": text }), {}, quiet);
    expect([data.testCount, data.names[0]]).toEqual([6, "b.txt at 1 s"]);
    expect((await read({ "test.txt": text, "b.txt": text })).testCount).toBe(0);
  });
});
