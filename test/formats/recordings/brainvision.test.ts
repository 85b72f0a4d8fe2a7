import { join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { expectTrials, folderOf, read } from "../../readers/recordings/helpers.ts";
import { makeBrainVision } from "../../support/make-brainvision.ts";
import { plainRecording } from "../../support/make-recording.ts";

const plain = plainRecording();
const triple = makeBrainVision(plain);
const header = String(triple["run.vhdr"]);

describe("BrainVision", () => {
  it.each([
    { type: "int16", bigEndian: true },
    { type: "int32" },
    { type: "float32", vectorized: true },
    { type: "ascii" },
    { type: "ascii", vectorized: true },
  ] as const)("reads %j", async (choices) => expectTrials(await read(makeBrainVision(plain, choices)), plain));

  it("reads a header in Latin-1, with a comma in a name", async () => {
    const files = makeBrainVision({ ...plain, names: ["Ö1", "a,b", "Cz"] });
    const data = await read({ ...files, "run.vhdr": Buffer.from(String(files["run.vhdr"]), "latin1") });
    expect([data.preparation.rows.names, data.warnings]).toEqual([["Ö1", "a,b", "Cz"], []]);
  });

  it("finds the rest from any one file, and inside a zip", async () => {
    const folder = folderOf(triple);
    for (const name of Object.keys(triple)) expectTrials(await read([join(folder, name)]), plain);
    const members = Object.entries(triple).map(([name, content]) => [`study/${name}`, Buffer.from(content)]);
    expectTrials(await read({ "study.zip": zipSync(Object.fromEntries(members)) }), plain);
  });

  it("falls back to the files of the same stem after a renaming, and says so", async () => {
    const data = await read(
      Object.fromEntries(Object.entries(triple).map(([name, content]) => [name.replace("run", "new"), content])),
    );
    expectTrials(data, plain);
    expect(data.warnings).toEqual([
      'new.vhdr names "run.eeg", which is not beside it; new.eeg was read instead.',
      'new.vhdr names "run.vmrk", which is not beside it; new.vmrk was read instead.',
    ]);
  });

  it("never leaves the header's folder", async () => {
    const outside = join(folderOf({ "other.eeg": triple["run.eeg"] }), "other.eeg");
    for (const named of ["../other.eeg", "..\\other.eeg", "inner/../../other.eeg", outside, ".."]) {
      const files = { "other.eeg": triple["run.eeg"], "inner/run.vhdr": header.replace("run.eeg", named) };
      await expect(read(files)).rejects.toThrow("which is not in the same folder");
    }
  });

  it("takes an event by its description alone", async () => {
    const events = plain.events.map(({ time, name }) => ({ time, name: `S  ${name}` }));
    const data = await read(makeBrainVision({ ...plain, events }), { classes: ["S1", "Stimulus/S 2"] });
    expect(data.classes).toEqual(["Stimulus/S  1", "Stimulus/S  2"]);
  });

  it("drops trials across a pause or in a bad interval", async () => {
    const marks = [
      { time: 1.5, name: "New Segment/" },
      { time: 6.5, name: "Bad Interval/", duration: 0.6 },
    ];
    const data = await read(makeBrainVision({ ...plain, events: [...plain.events, ...marks] }));
    expectTrials(data, { ...plain, events: plain.events.filter(({ time }) => time !== 1 && time !== 7) });
    expect(data.warnings).toContain("Dropped 1 trial reaching into a gap and 1 trial in a span marked as bad.");
  });

  it("refuses vectorized samples that were cut off, whose channels would shift", async () => {
    const files = makeBrainVision(plain, { vectorized: true });
    await expect(read({ ...files, "run.eeg": files["run.eeg"].slice(0, -10) })).rejects.toThrow(
      "does not fit its header",
    );
  });
});
