import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readDataset } from "../../../src-main/readers/index.ts";
import { makeEdf } from "../../support/make-edf.ts";
import { plainRecording } from "../../support/make-recording.ts";
import { makeCsvRecording } from "../../support/make-text-recording.ts";
import { lacks, python } from "../../support/needs.ts";
import { scratch } from "../../support/scratch.ts";
import { expectRefusal, inspect, labelsOf, quiet, read, readNew } from "../helpers.ts";

const resting = (seed: number, seconds = 4) => ({
  ...plainRecording({ seconds, seed, names: ["TP9", "AF7", "AF8", "TP10"] }),
  events: [],
});
const PEOPLE = [1, 2, 3, 4];
const cohortOf = (person: number) => (person <= 2 ? "control" : "patient");
const filesOf = (pathOf: (person: number, session: number) => string, sessions = [1]) =>
  Object.fromEntries(
    PEOPLE.flatMap((person) =>
      sessions.map((session) => [pathOf(person, session), makeEdf(resting(10 * person + session))]),
    ),
  );
const sheet = (title: string, idOf: (person: number) => string, separator: string) =>
  [[title, "age", "group"], ...PEOPLE.map((person) => [idOf(person), 20 + 9 * person, cohortOf(person)])]
    .map((row) => row.join(separator))
    .join("\n");
const bids = {
  ...filesOf((person) => `set/sub-0${person}/eeg/sub-0${person}_task-rest_eeg.edf`),
  "set/participants.tsv": sheet("participant_id", (person) => `sub-0${person}`, "\t"),
};

describe("recordings that have one class each", () => {
  it.each([
    ["a file a person", filesOf((person) => `set/${cohortOf(person)}/rec${person}.edf`), "folder"],
    [
      "several files a person",
      filesOf((person, session) => `set/${cohortOf(person)}/Subject0${person}_${session}.edf`, [1, 2]),
      "folder",
    ],
    [
      "a folder a person",
      filesOf((person, session) => `set/${cohortOf(person)}/subject${person}/rest${session}.edf`, [1, 2]),
      "folder",
    ],
    ["class folders, unasked", filesOf((person) => `set/${cohortOf(person)}/rec${person}.edf`), undefined],
    ["classes in the names", filesOf((person) => `set/${cohortOf(person)}_0${person}.edf`), undefined],
    ["participants.tsv", bids, "group"],
    ["participants.tsv, unasked", bids, undefined],
    [
      "a sheet of files",
      {
        ...filesOf((person) => `set/r${person}.edf`),
        "set/labels.csv": sheet("file", (person) => `r${person}.edf`, ";"),
      },
      "group",
    ],
  ])("are grouped by person: %s", async (_, files, label) => {
    const data = await read(files, { label });
    const each = data.samples.count / PEOPLE.length;
    const people = PEOPLE.flatMap((person) => Array<number>(each).fill(person));
    expect(labelsOf(data)).toEqual(people.map(cohortOf));
    for (const grouping of [data.groups, data.subjects])
      expect([...grouping!.index]).toEqual(people.map((person) => person - 1));
    expect((await readNew(files, data)).truth).toEqual(labelsOf(data));
  });

  it("are grouped by person where each person has both classes, too", async () => {
    const files = filesOf(
      (person, session) => `set/subject${person}/${session === 1 ? "closed" : "open"}/rest.edf`,
      [1, 2],
    );
    const data = await read(files, { label: "folder" });
    expect([data.classes, data.groups?.names]).toEqual([
      ["closed", "open"],
      PEOPLE.map((person) => `subject${person}`),
    ]);
  });

  it("are cut around an event on request, in training and in prediction", async () => {
    const run = (person: number) => makeEdf(plainRecording({ seconds: 14, seed: person }));
    const files = Object.fromEntries(PEOPLE.map((person) => [`set/${cohortOf(person)}/rec${person}.edf`, run(person)]));
    expect((await inspect(files, { label: "folder" })).reading?.sample?.alternatives[1].options).toEqual({
      around: ["2"],
    });
    const data = await read(files, { label: "folder", around: ["2"] });
    expect([data.classes, data.names.slice(0, 4)]).toEqual([
      ["control", "patient"],
      ["rec1.edf at 3 s", "rec1.edf at 7 s", "rec1.edf at 11 s", "rec2.edf at 3 s"],
    ]);
    expect(await readNew(files, data)).toMatchObject({ names: data.names, truth: labelsOf(data) });
    await expectRefusal(read(files, { label: "folder", around: ["3"] }), /no event "3"/, "around");
    await expectRefusal(read({ "run.edf": run(1) }, { around: ["2"] }), /--classes/, "around");
  });

  it("are split at a threshold of a column", async () =>
    expect(labelsOf(await read(bids, { label: "age", threshold: 30 })).join("")).toBe("lowlow" + "high".repeat(6)));

  it("may be text", async () => {
    const files = Object.fromEntries(
      PEOPLE.map((person) => [
        `set/${cohortOf(person)}/${person}.csv`,
        makeCsvRecording(resting(person, 6)).replace(/,(Marker|0)$/gm, ""),
      ]),
    );
    expect((await read(files, { label: "folder" })).samples).toMatchObject({ count: 12, shape: [4, 200] });
  });

  it("do not each become a class unasked", async () => {
    const files = { "set/first.edf": makeEdf(resting(1)), "set/second.edf": makeEdf(resting(2)) };
    await expectRefusal(read(files), /no events/, "label");
    expect((await inspect(files)).reading?.label?.alternatives[0].options).toEqual({ label: "file" });
  });
});

it.skipIf(lacks("python"))("the metadata of MNE's epochs give classes and people", async () => {
  const path = join(scratch(), "run-epo.fif");
  python(
    `import json, sys, mne, numpy as np, pandas as pd
facts = pd.DataFrame({"rt": np.arange(8) / 9, "condition": list("abababab"), "hand": list("llrrllrr"), "subject": [7] * 4 + [9] * 4})
data = np.random.default_rng(0).normal(0, 1e-5, (8, 2, 20))
mne.EpochsArray(data, mne.create_info(["C3", "C4"], 100, "eeg"), metadata=facts, verbose="error").save(json.load(sys.stdin), verbose="error")
print("null")`,
    path,
  );
  const [guessed, named] = await Promise.all(
    [{}, { label: "Hand" }].map((options) => readDataset([path], options, quiet)),
  );
  expect([
    labelsOf(guessed).join(""),
    labelsOf(named).join(""),
    guessed.groups?.names,
    guessed.subjects?.names,
  ]).toEqual(["abababab", "llrrllrr", ["7", "9"], ["7", "9"]]);
  await expectRefusal(readDataset([path], { label: "foot" }, quiet), /condition, hand/, "label");
});
