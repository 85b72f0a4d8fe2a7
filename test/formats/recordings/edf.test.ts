import { describe, expect, it } from "vitest";
import { expectClose, expectTrials, inspect, open, read, sliceOf, trialOf } from "../../readers/recordings/helpers.ts";
import { makeEdf, withField } from "../../support/make-edf.ts";
import { makeGdf } from "../../support/make-gdf.ts";
import { plainRecording } from "../../support/make-recording.ts";

const plain = plainRecording();
const RECORD_COUNT = 236;

describe("EDF and BDF", () => {
  it("cuts channels × time in µV, and changes nothing unasked", async () => {
    const data = await read({ "run.edf": makeEdf(plain) });
    expectTrials(data, plain, [0, 1], 0);
    expect(data.names[1]).toBe("run.edf at 3 s");
    expect(data.preparation).toMatchObject({
      shape: [3, 100],
      unit: "µV",
      rows: { label: "Channel", names: plain.names },
    });
    expect(data.guesses).toContain("The window is 0 to 1 s from each event, since none was given.");
    expect(data.warnings).toEqual([]);
  });

  it("goes by content where a BDF or a GDF is named .EDF", async () => {
    expectTrials(await read({ "run.EDF": makeEdf(plain, { bdf: true }) }), plain, [0, 1], 0.3);
    expectTrials(await read({ "run.EDF": makeGdf(plain, 2) }), plain);
  });

  it.each(["utf8", "latin1"] as const)("reads %s in headers and annotations", async (encoding) => {
    const signals = [{ label: "Électrode", unit: "µV", values: plain.signals[0] }];
    const events = plain.events.map(({ time, name }) => ({ time, name: name === "1" ? "Füße" : "rêve" }));
    const data = await read({ "run.edf": makeEdf(plain, { signals, events, encoding }) });
    expect([data.classes, data.preparation.rows.names, data.warnings]).toEqual([["Füße", "rêve"], ["Électrode"], []]);
  });

  it("counts the records from the file's size where the header says −1", async () => {
    const data = await read({ "run.edf": withField(makeEdf(plain), RECORD_COUNT, "-1") });
    expectTrials(data, plain);
    expect(data.warnings[0]).toMatch(/run.edf: the header does not give the number of records.*10 were read/);
  });

  it("leaves out a last record that is cut short", async () => {
    const { preview, warnings } = await inspect({ "run.edf": makeEdf(plain).subarray(0, -50) });
    expect(preview.seconds).toBe(9);
    expect(warnings.join()).toMatch(/gives 10 records.*9 were read.*last record is cut short/);
  });

  it.each([0.1, 2.5])("takes the rate from records of %d s", async (recordLength) => {
    expectTrials(await read({ "run.edf": makeEdf(plain, { recordLength }) }), plain);
  });

  it("picks channels first, and resamples a slower one only if it is picked", async () => {
    const wave = (rate: number) =>
      Array.from({ length: 10 * rate }, (_, at) => 100 * Math.sin((6 * Math.PI * at) / rate));
    const signals = [
      { label: "ECG", unit: "uV", values: wave(400) },
      { label: "C3", unit: "uV", values: wave(100) },
      { label: "C4", unit: "uV", values: wave(25) },
    ];
    const files = { "run.edf": makeEdf(plain, { signals }) };
    const data = await read(files, { window: [0.1, 0.5] });
    expectClose(trialOf(data, 0), [...wave(100).slice(110, 150), ...wave(100).slice(110, 150)], 0.3);
    expect(data.warnings.join()).toContain("resampled to 100 Hz: C4 (25 Hz)");
    expect((await read(files, { channels: ["C4"] })).preparation.hints.rate).toBe(25);
    await expect(read(files, { band: [8, 30] })).rejects.toThrow(/channel C4.*12.5 Hz.*leave the channel out/);
  });

  it("places events of EDF+D by their true time, and neither filters nor cuts across a gap", async () => {
    const onsets = [0, 1, 2, 3, 4, 20, 21, 22, 23, 24];
    const events = [1, 3.5, 4.5, 10, 20, 22].map((time, at) => ({ time, name: String(at % 2) }));
    const data = await read({ "run.edf": makeEdf(plain, { onsets, events }) });
    expectClose(
      data.samples.values,
      [1, 3.5, 5, 7].flatMap((stored) => sliceOf(plain, stored, stored + 1)),
    );
    expect(data.warnings).toContain("Dropped 2 trials reaching into a gap.");

    const stepped = {
      ...plain,
      signals: plain.signals.map((signal) => signal.map((value, at) => value + (at < 500 ? 0 : 9000))),
    };
    const [level, step] = [plain, stepped].map((each) =>
      read({ "run.edf": makeEdf(each, { onsets, events }) }, { band: [1, 30], pad: true }),
    );
    expectClose((await step).samples.values, (await level).samples.values, 1e-3);
    expect((await step).samples.count).toBe(4);
  });

  it("scales each channel by its unit, and warns of an unknown one", async () => {
    const signals = ["mV", "V", "nV", "counts"].map((unit, at) => ({
      label: `C${at + 1}`,
      unit,
      values: Array(1000).fill(2),
      range: [-32768, 32767] as [number, number],
    }));
    const data = await read({ "run.edf": makeEdf(plain, { signals }) }, { window: [0, 0.01] });
    expectClose(trialOf(data, 0), [2e3, 2e6, 2e-3, 2]);
    expect(data.warnings).toEqual(['C4: "counts" is no known voltage, so the values are taken as µV.']);
  });

  it("numbers doubled names, knows electrodes however they are written, and leaves out what is not EEG", async () => {
    const named = plainRecording({ names: ["Fc5.", "EEG C3-REF", "T8", "T8", "EOG left", "ECG", "EMG chin", "Resp"] });
    const files = { "run.edf": makeEdf(named) };
    expect((await read(files)).preparation.rows.names).toEqual(["Fc5.", "EEG C3-REF", "T8-0", "T8-1"]);
    const chosen = await read(files, { channels: ["ecg", "C3", "FC5"] });
    expectTrials(chosen, { ...named, signals: [5, 1, 0].map((channel) => named.signals[channel]) });
  });

  it("makes an event of each change in the low 16 bits of BioSemi's Status", async () => {
    const codeAt = (at: number) => (at >= 600 ? 0 : at >= 400 ? 3 : at >= 300 ? 40000 : at >= 100 && at < 110 ? 3 : 0);
    // The flags above come and go on their own, and the top one makes the stored number negative.
    const values = Array.from({ length: 1000 }, (_, at) => codeAt(at) + (at % 70 < 35 ? 0x10000 : -0x800000));
    const signals = [
      { label: "Cz", unit: "uV", values: plain.signals[0] },
      { label: "Status", unit: "Boolean", values, range: [-8388608, 8388607] as [number, number] },
    ];
    const { events, channels } = await open({ "run.bdf": makeEdf(plain, { bdf: true, signals, events: undefined }) });
    expect(events.map(({ time, name }) => `${name} at ${time}`)).toEqual(["3 at 1", "40000 at 3", "3 at 4"]);
    expect(channels.map(({ type }) => type)).toEqual(["EEG", "trigger"]);
  });

  it("shows the events of a file that has nothing else", async () => {
    const { preview, problem } = await inspect({ "notes.edf": makeEdf(plain, { signals: [] }) });
    expect(preview.events.map(({ count }) => count)).toEqual([3, 2]);
    expect(problem?.message).toContain("events only");
  });

  it.each([
    ["empty", new Uint8Array(0), /run.edf is damaged or cut off/],
    ["cut in its header", makeEdf(plain).subarray(0, 700), /ends within its header/],
    ["of another kind", Buffer.from("<html>".repeat(99)), /does not begin as an EDF/],
    ["claiming too many channels", withField(makeEdf(plain), 252, "9999"), /limit is 4,096 channels/],
    [
      "claiming huge records",
      withField(makeEdf(plain), 256 + 4 * 216, "99999999"),
      /ends before its first data record/,
    ],
  ])("refuses a file that is %s", (_, bytes, message) => expect(read({ "run.edf": bytes })).rejects.toThrow(message));
});

describe("GDF", () => {
  it.each([
    [1, "int16"],
    [1, "float64"],
    [2, "int32"],
    [2, "float32"],
  ] as const)("reads version %i with %s samples", async (version, type) => {
    expectTrials(await read({ "run.gdf": makeGdf(plain, version, type) }), plain);
  });

  it("breaks the recording where a new segment starts", async () => {
    const events = [...plain.events, { time: 3.5, name: "32766" }];
    const data = await read({ "run.gdf": makeGdf({ ...plain, events }, 2) });
    expectTrials(data, { ...plain, events: plain.events.filter(({ time }) => time !== 3) });
  });

  it("refuses a cut-off table of events", () =>
    expect(read({ "run.gdf": makeGdf(plain, 2).subarray(0, -9) })).rejects.toThrow(/table of events/));
});
