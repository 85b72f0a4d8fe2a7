import { describe, expect, it } from "vitest";
import { readDataset } from "../../../src-main/readers/index.ts";
import { plainRecording } from "../../support/make-recording.ts";
import { expectRefusal, inspect, notesOf, quiet, read, write } from "../helpers.ts";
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
