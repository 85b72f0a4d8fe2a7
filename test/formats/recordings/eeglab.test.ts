import { describe, expect, it } from "vitest";
import { expectTrials, read } from "../../readers/recordings/helpers.ts";
import { eeglabFields, makeEeglab } from "../../support/make-eeglab.ts";
import { makeMat5, makeMat73 } from "../../support/make-mat.ts";
import { plainRecording } from "../../support/make-recording.ts";

const plain = plainRecording();
const pair = makeEeglab(plain, { separate: true });

describe("EEGLAB", () => {
  it.each([false, true])("reads a recording and ready-cut trials, with a separate .fdt: %s", async (separate) => {
    expectTrials(await read(makeEeglab(plain, { separate })), plain);
    expectTrials(await read(makeEeglab(plain, { separate, epoch: [-20, 70] })), plain, [-0.2, 0.5]);
  });

  it("goes by content: fields as variables, compressed, or saved as 7.3", async () => {
    const fields = eeglabFields(plain);
    for (const bytes of [
      makeMat5(fields, { compressed: true }),
      await makeMat73(fields),
      await makeMat73({ EEG: { struct: fields } }),
    ]) {
      const data = await read({ "run.set": bytes });
      expectTrials(data, plain);
      expect(data.preparation.rows.names).toEqual(plain.names);
    }
    expectTrials(
      await read({ "run.set": await makeMat73(eeglabFields(plain, { epoch: [-20, 70] })) }),
      plain,
      [-0.2, 0.5],
    );
  });

  it("falls back to the .fdt of the same stem after a renaming, and says so", async () => {
    const data = await read({ "new.set": pair["run.set"], "new.FDT": pair["run.fdt"] });
    expectTrials(data, plain);
    expect(data.warnings).toEqual(['new.set names "run.fdt", which is not beside it; new.FDT was read instead.']);
  });

  it("cuts no trial across a boundary, which lies between two samples", async () => {
    const events = [...plain.events, { time: 1.995, name: "boundary" }, { time: 3.985, name: "-99" }];
    expectTrials(await read(makeEeglab({ ...plain, events })), {
      ...plain,
      events: plain.events.filter(({ time }) => time !== 3),
    });
  });

  it("refuses an .fdt of the wrong size or outside the folder, and a MAT file of something else", async () => {
    await expect(read({ ...pair, "run.fdt": pair["run.fdt"].slice(4) })).rejects.toThrow(
      "it has 11,996 bytes, and run.set calls for 12,000",
    );
    const reaching = makeMat5({ ...eeglabFields(plain), data: "../run.fdt" });
    await expect(read({ "inner/run.set": reaching, "run.fdt": pair["run.fdt"] })).rejects.toThrow(
      "not in the same folder",
    );
    await expect(read({ "run.set": makeMat5({ x: 1 }) })).rejects.toThrow("holds no EEGLAB dataset");
  });
});
