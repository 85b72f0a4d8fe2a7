import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CATALOGUE } from "../../src-main/api/catalogue.ts";
import type { DatasetSummary } from "../../src-main/api/types.ts";
import { specsOf } from "../../src-main/base/options.ts";
import { readOptions } from "../../src-main/data/read-options.ts";
import { modelOptions, runSettings, slurmOptions, studySettings } from "../../src-main/studies/settings.ts";
import { joinList, parseNumber, parseOptions, splitList, textsOf } from "../../src-renderer/logic/options.ts";
import { RUN_SPECS } from "../../src-renderer/logic/run-specs.ts";
import { withRole } from "../../src-renderer/screens/import/reading.ts";
import { PRESETS } from "../../src-renderer/screens/new-run/presets.ts";
import { formOf, parseForm } from "../../src-renderer/screens/new-run/run-form.ts";
import { editsOf } from "../../src-renderer/screens/run/edits.ts";

describe("fields", () => {
  it.each([
    ["0,5", 0.5],
    ["−2", -2],
    [" 1e-3 ", 0.001],
    ["0,125", 0.125],
    ["1,000", null],
    ["0x10", null],
    ["1e999", null],
    ["", null],
  ])("read %j as %s", (text, value) => expect(parseNumber(text)).toBe(value));

  it("carry any names in a list", () => {
    const name = fc.string({ unit: fc.constantFrom(...'a ,"\n'), minLength: 1 });
    fc.assert(
      fc.property(fc.array(name), (names) => void expect(splitList(joinList(names))).toEqual(names)),
      { numRuns: 300 },
    );
  });

  it("give back the options that filled them, and name those that cannot be read", () => {
    const specs = specsOf(readOptions);
    const options = { classes: ["a, b", "c"], ignore: [], shape: [3, 10], window: [-0.1, 0.8], pad: false, label: "2" };
    expect(parseOptions(specs, textsOf(specs, options))).toEqual({ values: options, errors: {} });
    const { values, errors } = parseOptions(specs, { shape: ["3", "1.5"], band: ["8", ""], notch: [" "] });
    expect([values, Object.keys(errors)]).toEqual([{}, ["shape", "band"]]);
  });

  it("move a column from one role to another", () => {
    const options = { ignore: ["1", "notes"] };
    expect(withRole(options, { name: "column 1", role: "ignored" }, "label")).toEqual({
      ignore: ["notes"],
      label: "column 1",
    });
    expect(withRole({}, { name: "site", role: "group" }, "ignored")).toEqual({ ignore: ["site"], group: "none" });
  });

  it("relabel to the first class too", () => {
    const decisions = new Map<number, "keep" | "exclude" | number>([
      [4, 0],
      [5, "keep"],
      [0, "exclude"],
    ]);
    expect(editsOf(decisions, ["B", "M"])).toEqual({ exclude: [0], relabel: [{ index: 4, label: "B" }] });
  });
});

describe("the form of a new run", () => {
  const catalogue = { methods: CATALOGUE.methods, modelOptions: specsOf(modelOptions) };
  const datasets = [{ id: "d1", name: "parts", shape: [3, 10], testSamples: 0 }] as DatasetSummary[];
  const roundTrip = (settings: Parameters<typeof formOf>[0]) =>
    parseForm(formOf(settings, catalogue, datasets), catalogue);

  it.each(PRESETS)("holds all of the preset $id", ({ settings }) => {
    const { values, errors } = roundTrip(settings(datasets));
    expect(errors).toEqual({});
    expect(runSettings.parse(values)).toEqual(runSettings.parse(settings(datasets)));
  });

  it("has a field for every setting of a study", () => {
    const ownControls = ["kind", "datasets", "methods", "noise", "sweep", "overTime", "slurm", "model"];
    const settings = [...Object.keys(studySettings.shape), ...Object.keys(slurmOptions.shape)];
    expect([...ownControls, ...RUN_SPECS.map(({ key }) => key)].sort()).toEqual(settings.sort());
  });

  it("holds a cluster's options, and leaves out parameters that no chosen method takes", () => {
    const study = {
      kind: "study" as const,
      methods: ["linear-svm"],
      seed: 3,
      permutations: 19,
      slurm: { time: "1:00" },
    };
    expect(roundTrip({ ...study, datasets: ["parts"], model: { cost: 2, rank: 4 } }).values).toEqual({
      ...study,
      datasets: ["d1"],
      model: { cost: 2 },
      noise: [],
      sweep: [],
    });
  });
});
