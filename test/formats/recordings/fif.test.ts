import { describe, expect, it } from "vitest";
import { expectClose, expectTrials, read, sliceOf } from "../../readers/recordings/helpers.ts";
import { makeFif, makeFifEpochs } from "../../support/make-fif.ts";
import { plainRecording } from "../../support/make-recording.ts";

const plain = plainRecording();

describe("FIF", () => {
  it("counts time from the file's first sample", async () => {
    expectTrials(await read({ "run_raw.fif": makeFif(plain, { firstSample: 4200 }) }), plain);
  });

  it("takes skipped buffers as a gap", async () => {
    const data = await read({ "run_raw.fif": makeFif(plain, { skipAfter: 5 }) });
    expectClose(
      data.samples.values,
      [1, 3, 6, 8].flatMap((stored) => sliceOf(plain, stored, stored + 1)),
    );
  });

  it.each([-20, 30])("keeps epochs that start at sample %i whole, or crops them", async (first) => {
    const files = { "run-epo.fif": makeFifEpochs(plain, first, 70) };
    const data = await read(files);
    expectTrials(data, plain, [first / 100, first / 100 + 0.7]);
    expect([data.names[1], data.overlapping]).toEqual(["run-epo.fif, trial 2", false]);
    expectTrials(await read(files, { window: [0.3, 0.5] }), plain, [0.3, 0.5]);
    expect((await read(files, { rate: 30 })).samples).toMatchObject({ count: 5, shape: [3, 21] });
    await expect(read(files, { window: [0, 2] })).rejects.toThrow("Keep within the saved trials");
  });

  it("reads a cut-off recording as far as it goes, and says so", async () => {
    const data = await read({ "run_raw.fif": makeFif(plain).subarray(0, -2000) });
    expectTrials(data, { ...plain, events: plain.events.slice(0, 4) });
    expect(data.warnings[0]).toContain("cut short");
  });
});
