import { mkdirSync, renameSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { makeBrainVision } from "../../support/make-brainvision.ts";
import { makeEdf } from "../../support/make-edf.ts";
import { makeEeglab } from "../../support/make-eeglab.ts";
import { type Files, plainRecording } from "../../support/make-recording.ts";
import { makeEventsTable } from "../../support/make-text-recording.ts";
import { lacks } from "../../support/needs.ts";
import { expectTrials, folderOf, read } from "./helpers.ts";

const plain = plainRecording();

/** The files in set/eeg, of which those in `linked` are links to the folder `store`. Gives the path of set. */
function linkedSet(files: Files, linked: string[], store: string) {
  const root = folderOf(Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`set/eeg/${name}`, bytes])));
  for (const name of linked) {
    const [link, target] = [join(root, "set/eeg", name), join(root, store, name)];
    mkdirSync(dirname(target), { recursive: true });
    renameSync(link, target);
    symlinkSync(target, link);
  }
  return join(root, "set");
}

describe.skipIf(lacks("links"))("a companion file that is a symbolic link", () => {
  it.each<[string, string, Files]>([
    ["run.eeg", "run.vhdr", makeBrainVision(plain)],
    ["run.vmrk", "run.vhdr", makeBrainVision(plain)],
    ["run.fdt", "run.set", makeEeglab(plain, { separate: true })],
    ["run_events.tsv", "run.edf", { "run.edf": makeEdf(plain), "run_events.tsv": makeEventsTable(plain.events) }],
  ])("cannot lead out of the folder unless the user names it: %s", async (link, header, files) => {
    const set = linkedSet(files, [link], "set-private");
    for (const named of [set, join(set, "eeg", header)]) {
      await expect(read([named])).rejects.toThrow(`${link} is a link that leads out of the folder of ${header}`);
    }
    expectTrials(await read([join(set, "eeg", header), join(set, "eeg", link)]), plain);
  });

  it("may lead elsewhere within the folder that the user named, as in DataLad", async () => {
    expectTrials(await read([linkedSet(makeBrainVision(plain), ["run.eeg"], "set/.git/annex")]), plain);
  });

  it("may lie beside a header that is a link too", async () => {
    const files = makeBrainVision(plain);
    expectTrials(await read([linkedSet(files, Object.keys(files), "archive")]), plain);
  });
});
