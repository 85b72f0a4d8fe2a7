import { expect, it } from "vitest";
import { inspectFiles, viewRecording } from "../../../src-main/readers/index.ts";
import { makeEdf } from "../../support/make-edf.ts";
import { plainRecording } from "../../support/make-recording.ts";
import { expectRefusal, quiet, write } from "../helpers.ts";
import { expectClose } from "./helpers.ts";

const [first, second] = [0, 1].map((seed) => plainRecording({ seconds: 40, seed }));

it("shows any part of any file, with the trials that would be dropped", async () => {
  const spiked = { ...second, signals: second.signals.map((signal) => signal.with(2150, 500)) };
  const paths = write({ "a.edf": makeEdf(first), "b.edf": makeEdf(spiked) });
  const { options, preview } = await inspectFiles(paths, { reject: 100 }, quiet);
  expect(preview).toMatchObject({ files: ["a.edf", "b.edf"], file: "a.edf" });
  const { traces, marks, starts } = await viewRecording(paths, options, "b.edf", 20);
  expectClose(traces.channels[1].values, spiked.signals[1].slice(2000, 3500));
  expect(marks.filter(({ dropped }) => dropped).map(({ time }) => time)).toEqual([21]);
  expect(starts).toEqual({ previous: 5, next: 25, last: 25 });
  await expectRefusal(viewRecording(paths, options, "c.edf", 0), /a\.edf and b\.edf/);
});

it("steps over a gap, and reaches the end", async () => {
  const onsets = Array.from({ length: 40 }, (_, at) => (at < 20 ? at : at + 100));
  const paths = write({ "a.edf": makeEdf({ ...first, events: [] }, { onsets }) });
  const seen: number[] = [];
  for (let start: number | null = 0; start !== null;) {
    const view = await viewRecording(paths, {}, "a.edf", start);
    seen.push(view.traces.start);
    start = view.starts.next;
  }
  expect(seen).toEqual([0, 5, 120, 125]);
});
