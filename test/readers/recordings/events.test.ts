import { describe, expect, it } from "vitest";
import { makeEdf, withField } from "../../support/make-edf.ts";
import { type PlainRecording, plainRecording } from "../../support/make-recording.ts";
import { makeCsvRecording } from "../../support/make-text-recording.ts";
import { expectRefusal, inspect, labelsOf, notesOf, read, readNew, write } from "../helpers.ts";
import { expectClose, expectTrials, read as readPaths, sliceOf } from "./helpers.ts";

const plain = plainRecording({ seconds: 12 });
const bare = makeEdf({ ...plain, events: [] });
const tableOf = (head: string, row: (time: number, name: string, at: number) => string) =>
  [head, ...plain.events.map(({ time, name }, at) => row(time, name, at))].join("\n");
const inSeconds = tableOf("onset,duration,description", (time, name) => `${time},0,${name}`);

describe("a table of events beside a recording", () => {
  it.each([
    ["run_events.csv", inSeconds],
    [
      "RUN-Markers.CSV",
      Buffer.from(
        `\ufeff${tableOf("Log of Monday\n\nTime (s);Label", (time, name) => `${time},00;${name}`)}`,
        "utf16le",
      ),
    ],
    [
      "run.events.txt",
      tableOf("# MNE-Annotations\n# onset, duration, description", (time, name) => `${time}.0,0.0,${name}`),
    ],
    ["run-eve.txt", tableOf("", (time, name) => `${100 * time} 0 ${name}`)],
    ["run_triggers.csv", tableOf("sample,code", (time, name) => `${100 * time},${name}`)],
    ["run_annotations.csv", tableOf("onset_ms,type,value", (time, name) => `${1000 * time},cue,${name}`)],
    ["run_events.txt", tableOf("number\tlatency\ttype", (time, name, at) => `${at}\t${100 * time + 1}\t${name}`)],
    ["run_onsets.csv", tableOf("time,word", (time, name) => `${1000 * time},${name}`)],
    [
      "run_intervalMarker.csv",
      tableOf(
        "latency,duration,type,marker_value,key,timestamp,marker_id",
        (time, name, at) => `${time},0,${name},9,-1,1.6e9,${at}`,
      ),
    ],
    ["events.csv", inSeconds],
    ["run.csv", inSeconds],
  ])("is found and timed: %s", async (name, table) => {
    const data = await read({ "set/run.edf": bare, [`set/${name}`]: table });
    expectTrials(data, plain);
    expect(data.warnings).toEqual([]);
  });

  it("is put on the clock of a text recording by its timestamps", async () => {
    const markers = tableOf("timestamp,marker", (time, name) => `${1.7e9 + time},${name}`);
    expectTrials(
      await read({ "rec.csv": makeCsvRecording({ ...plain, events: [] }), "rec_markers.csv": markers }),
      plain,
    );
  });

  it("yields to the recording's own events, unless it is named", async () => {
    const own = makeEdf({ ...plain, events: plain.events.map(({ time, name }) => ({ time, name: `own ${name}` })) });
    const folder = { "set/run.edf": own, "set/run_log_events.csv": "", "set/run_events.csv": inSeconds };
    const data = await read(folder);
    expect([data.classes, notesOf(data)]).toEqual([
      ["own 1", "own 2"],
      expect.stringContaining("--events _events.csv"),
    ]);
    expectTrials(await read(folder, { events: "_events.csv" }), plain);
    const pair = { "run.edf": own, "log.csv": inSeconds };
    expectTrials(await read(pair), plain);
    expect((await read(pair, { events: "own" })).classes).toEqual(["own 1", "own 2"]);
  });

  it("may have a slip of the keyboard, which is pointed out", async () => {
    const table = tableOf(
      "onset,label",
      (time, _, at) => `${time},${["left", "left", "left", "right", "right", "lefft"][at]}`,
    );
    expect((await read({ "run.edf": bare, "run_events.csv": table })).warnings).toEqual([
      expect.stringMatching(/"lefft".*"left"/),
    ]);
  });

  it("is not taken from another recording", async () => {
    const [path] = write({ "a.edf": bare, "b.edf": bare, "events.csv": inSeconds, "b_events.csv": inSeconds });
    await expectRefusal(readPaths([path]), /no events/);
  });

  it("gives classes, ratings and groups from any of its columns", async () => {
    const table = tableOf("onset,type,rating,block", (time, name, at) => `${time},${name},${at + 0.5},${at >> 1}`);
    const data = await read(
      { "run.edf": bare, "run_events.csv": table },
      { label: "rating", threshold: 2, group: "block" },
    );
    expect([labelsOf(data).join(" "), data.groups?.names]).toEqual(["low low high high high high", ["0", "1", "2"]]);
  });
});

describe("a label that lasts", () => {
  const stages = ["W", "W", "W", "2", "2", "W", "R", "2", "R", "R"];
  const spans = [
    [0, 3],
    [3, 2],
    [5, 1],
    [6, 1],
    [7, 1],
    [8, 2],
  ];
  const night: PlainRecording = {
    ...plainRecording({ names: ["EEG Fpz-Cz"], rate: 10, seconds: 300 }),
    events: spans.map(([first, count]) => ({
      time: 30 * first,
      duration: 30 * count,
      name: `Sleep stage ${stages[first]}`,
    })),
  };
  const psg = makeEdf({ ...night, events: [] });
  const unscored = { time: 300, duration: 900, name: "Sleep stage ?" };
  const hypnogram = (events: PlainRecording["events"]) =>
    makeEdf({ ...night, events: [...events, unscored] }, { signals: [], onsets: [0] });
  const later = night.events.map((event) => ({ ...event, time: event.time + 60 }));

  it.each([
    ["in the recording", { "night.edf": makeEdf(night) }],
    [
      "in Sleep-EDF's hypnogram",
      { "set/SC4001E0-PSG.edf": psg, "set/SC4001EC-Hypnogram.edf": hypnogram(night.events) },
    ],
    [
      "in a file that starts earlier",
      { "a.edf": withField(psg, 176, "22.01.00"), "a_scoring.edf": withField(hypnogram(later), 176, "22.00.00") },
    ],
    ["as one line an epoch", { "set/a.edf": psg, "set/a_hypnogram.txt": stages.join("\n") }],
    [
      "as a row for each change",
      {
        "a.edf": psg,
        "a_stages.csv": ["start,stage", ...spans.map(([first]) => `${30 * first},${stages[first]}`)].join("\n"),
      },
    ],
  ])("gives one epoch after another: %s", async (_, files) => {
    const data = await read(files);
    expect(labelsOf(data).map((label) => label.at(-1))).toEqual(stages);
    expectClose(data.samples.values, night.signals[0]);
  });

  it("keeps the windows of one stage together, and is classified in the same windows", async () => {
    const files = { "night.edf": makeEdf(night) };
    const data = await read(files, { window: [0, 20], step: 10 });
    expect([...data.groups!.index].join("")).toBe("000000001111122334455555");
    expect((await readNew(files, data)).truth).toEqual(labelsOf(data));
  });

  it("stays one trial where it is a cue, and the sliding window is offered", async () => {
    const files = {
      "run.edf": makeEdf({ ...plain, events: plain.events.map((event) => ({ ...event, duration: 1 })) }),
    };
    const { summary, reading } = await inspect(files, { window: [0, 0.5] });
    expect([summary?.samples, reading?.sample?.alternatives[0].options]).toEqual([6, { step: 0.5 }]);
    expect((await read(files, { window: [0, 0.5], step: 0.5 })).samples.count).toBe(12);
  });

  const rows = (title: string, stateAt: (second: number) => string | number) => ({
    "eyes.csv": [
      `C3,Cz,C4,${title}`,
      ...plain.signals[0].map((_, at) =>
        [...plain.signals.map((signal) => signal[at]), stateAt(Math.floor(at / 100))].join(),
      ),
    ].join("\n"),
  });

  it.each([
    ["eyeDetection", (second: number) => Math.floor(second / 3) % 2],
    ["label", (second: number) => Math.floor(second / 2) % 3],
    ["mood", (second: number) => (second % 6 < 3 ? "calm" : "tense")],
  ])("may be a state on every row of %s", async (title, stateAt) => {
    const data = await read(rows(title, stateAt), { sourceRate: 100, window: [0, 1] });
    const seconds = [...Array(12).keys()];
    expect(labelsOf(data)).toEqual(seconds.map((second) => String(stateAt(second))));
    expectClose(
      data.samples.values,
      seconds.flatMap((second) => sliceOf(plain, second, second + 1)),
    );
  });

  it("may be a state for every sample in a file beside", async () => {
    const states = plain.signals[0].map((_, at) => Math.floor(at / 300) % 2);
    const data = await read({ "run.edf": bare, "run_labels.txt": states.join("\n") }, { window: [0, 1] });
    expect(labelsOf(data).join("")).toBe("000111000111");
  });

  it("is a cue where 0 stands between the others", async () => {
    const files = rows("label", (second) => (second % 2 === 0 ? 0 : 1 + ((second >> 1) % 2)));
    expectTrials(await read(files, { sourceRate: 100, window: [0, 0.5] }), plain, [0, 0.5]);
  });
});

it.each([
  [{ step: 1 }, /--step has no effect/],
  [{ sourceRate: 250 }, /--source-rate has no effect/],
  [{ stream: "Amp" }, /--stream has no effect/],
  [{ x: "cnt" }, /--x has no effect/],
  [{ separator: "tab" as const }, /--separator has no effect/],
])("an EDF does not pass over %j without a word", async (options, warning) =>
  expect((await read({ "run.edf": makeEdf(plain) }, options)).warnings).toEqual([expect.stringMatching(warning)]),
);
