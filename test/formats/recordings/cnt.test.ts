import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { expectRefusal, notesOf } from "../../readers/helpers.ts";
import { expectClose, expectTrials, folderOf, open, read } from "../../readers/recordings/helpers.ts";
import { makeCnt } from "../../support/make-cnt.ts";
import { plainRecording } from "../../support/make-recording.ts";
import { lacks, python } from "../../support/needs.ts";

const plain = plainRecording({ names: ["C3", "Cz", "C4", "Pz"] });

describe("Neuroscan CNT", () => {
  it.each([{}, { bits: 32 }, { claimed: 0 }, { bits: 32, claimed: 123 }, { block: 40 }] as const)(
    "is read with %j",
    async (choices) => expectTrials(await read({ "run.cnt": makeCnt(plain, choices) }), plain),
  );

  it("drops the trial in a rejected span, and makes no class of the keypad", async () => {
    const marks: [number, number][] = [
      [2.8, 0xc0],
      [3.5, 0xd0],
      [5.4, 1],
      [7.4, 1],
    ];
    const data = await read({ "run.cnt": makeCnt(plain, { marks }) });
    expect([data.classes, data.names.length]).toEqual([["1", "2"], 4]);
    expect(notesOf(data)).toMatch(/1 trial in a span marked as bad/);
  });

  it("tells ANT Neuro's format of the same extension apart", () =>
    expectRefusal(read({ "run.cnt": `RIFF${" ".repeat(2000)}` }), /ANT Neuro.*BrainVision/));

  it.skipIf(lacks("python"))("agrees with MNE", async () => {
    const path = join(folderOf({ "run.cnt": makeCnt(plain, { block: 40 }) }), "run.cnt");
    const theirs = python(
      `import json, sys, mne
raw = mne.io.read_raw_cnt(json.load(sys.stdin), data_format="int16", verbose="error")
print(json.dumps({"values": (1e6 * raw.get_data()).tolist(), "onsets": raw.annotations.onset.tolist()}))`,
      path,
    );
    const ours = await open([path]);
    ours.channels.forEach((_, channel) => expectClose(ours.read(channel), theirs.values[channel]));
    expectClose(
      ours.events.map(({ time }) => time),
      theirs.onsets,
    );
  });
});
