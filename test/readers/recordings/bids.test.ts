import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { makeEdf } from "../../support/make-edf.ts";
import { plainRecording } from "../../support/make-recording.ts";
import { makeEventsTable } from "../../support/make-text-recording.ts";
import { expectTrials, folderOf, read } from "./helpers.ts";

const plain = plainRecording();
const edf = makeEdf(plain);
const events = [0.5, 2.25, 4, 6].map((time, at) => ({ time, name: at % 2 ? "none" : "face" }));
const table = makeEventsTable(events);

describe("BIDS", () => {
  it.each([
    ["sub-01_task-a_eeg.edf", "sub-01_task-a_events.tsv"],
    ["run.edf", "run_events.tsv"],
    ["run.edf", "events.tsv"],
  ])("takes the events of %s from %s beside it", async (recording, name) => {
    const folder = folderOf({
      [recording]: edf,
      [name]: table,
      "sub-01_task-b_events.tsv": makeEventsTable(plain.events),
    });
    expectTrials(await read([join(folder, recording)]), { ...plain, events });
  });

  it("reads a table from a spreadsheet, and the column that the user names", async () => {
    const files = {
      "run.edf": edf,
      "run_events.tsv": `\ufeff${table.replaceAll(".", ",").replaceAll("\n", "\r\n")}7\t0\tn/a\tn/a`,
    };
    const data = await read(files);
    expectTrials(data, { ...plain, events });
    expect(data.warnings).toEqual(["run_events.tsv: skipped 1 row with no onset or no trial_type."]);
    expect((await read(files, { label: "response" })).classes).toEqual(["early", "late"]);
  });

  it("names the row of an onset that is no number", async () => {
    await expect(read({ "run.edf": edf, "run_events.tsv": table.replace("2.25", "soon") })).rejects.toThrow(
      /run_events.tsv, row 3: the onset "soon"/,
    );
  });

  it("leaves out what channels.tsv calls bad or not EEG", async () => {
    const channels = "name\ttype\tunits\tstatus\nC3\tEEG\tuV\tbad\nCz\tEEG\tuV\tgood\nC4\tMISC\tuV\tgood\n";
    const data = await read({ "sub-01_task-a_eeg.edf": edf, "sub-01_task-a_channels.tsv": channels });
    expectTrials(data, { ...plain, signals: [plain.signals[1]] });
  });

  it("reads a whole folder by subject, with inherited events and without the derived copies", async () => {
    const runs = ["01_task-a_run-1", "01_task-a_run-2", "02_task-a_run-1"].map((run) => [
      `sub-${run.slice(0, 2)}/eeg/sub-${run}_eeg.edf`,
      edf,
    ]);
    const data = await read({
      ...Object.fromEntries(runs),
      "dataset_description.json": "{}",
      "participants.tsv": "participant_id\nsub-01\nsub-02\n",
      "task-a_events.tsv": table,
      "sub-02/eeg/sub-02_task-a_run-1_events.tsv": makeEventsTable(events.slice(2)),
      "derivatives/clean/sub-01/eeg/sub-01_task-a_run-1_eeg.edf": edf,
    });
    expectTrials(data, { ...plain, events: [...events, ...events, ...events.slice(2)] });
    expect(data.groups).toEqual({ names: ["sub-01", "sub-02"], index: Int32Array.of(0, 0, 0, 0, 0, 0, 0, 0, 1, 1) });
    expect(data.subjects).toEqual(data.groups);
  });
});

describe("groups and subjects", () => {
  const filesOf = (names: string) => Object.fromEntries(names.split(" ").map((name) => [`${name}.edf`, edf]));

  it.each([
    ["sub-01_run-1_eeg sub-01_run-2_eeg", ["sub-01"]],
    ["S001R04 S001R08 S002R04", ["S001", "S002"]],
    ["A01E A01T A02T", ["A01", "A02"]],
    ["subject1/s1 subject1/s2 subject2/s1", ["subject1", "subject2"]],
    ["p300_run1 p300_run2", undefined],
    ["session1 session2", undefined],
  ])("groups %s by file, with the subjects %j", async (names, subjects) => {
    const data = await read(filesOf(names));
    expect(data.groups?.names).toEqual(Object.keys(filesOf(names)));
    expect(data.subjects?.names).toEqual(subjects);
  });

  it("states a subject from a name as a guess, and groups by it on request", async () => {
    const data = await read(filesOf("S001R04 S001R08 S002R04"), { group: "subject" });
    expect(data.groups?.names).toEqual(["S001", "S002"]);
    expect(data.guesses.join()).toContain(
      "Going by the names of the files and folders, the recordings are of S001 and S002.",
    );
    expect((await read(filesOf("a b"), { group: "none" })).groups).toBeNull();
    await expect(read(filesOf("a b"), { group: "subject" })).rejects.toMatchObject({ option: "group" });
  });
});
