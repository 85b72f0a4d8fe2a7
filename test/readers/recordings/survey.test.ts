import { expect, it } from "vitest";
import { memoryFile } from "../../../src-main/formats/bytes/files.ts";
import { recordingSource } from "../../../src-main/readers/recordings/source.ts";
import { makeEdf } from "../../support/make-edf.ts";
import { plainRecording } from "../../support/make-recording.ts";
import { makeEventsTable } from "../../support/make-text-recording.ts";
import { expectTrials } from "./helpers.ts";

it("lets go of large recordings after the survey, and reads each again in its turn", async () => {
  const plain = plainRecording();
  const long = Buffer.concat([makeEdf(plain, { events: undefined }), Buffer.alloc(18_000_000)]);
  const reads: string[] = [];
  const files = ["a.edf", "b.edf", "c.edf"].map((name) => {
    const file = memoryFile(name, long);
    return { ...file, read: (length?: number) => (length ?? reads.push(name), file.read(length)) };
  });
  const events = memoryFile("events.tsv", Buffer.from(makeEventsTable(plain.events)));
  const data = await recordingSource.read([...files, events], {}, () => {});
  expectTrials(data, { ...plain, events: [...plain.events, ...plain.events, ...plain.events] });
  expect(reads).toEqual(["a.edf", "b.edf", "c.edf", "b.edf", "c.edf"]);
});
