import { describe, expect, it } from "vitest";
import type { ReadOptions } from "../../../src-main/data/read-options.ts";
import { makeNpy } from "../../support/make-arrays.ts";
import { makePnm } from "../../support/make-images.ts";
import { makeMat5 } from "../../support/make-mat.ts";
import { type Cell, makeCsv, makeXlsx } from "../../support/make-table.ts";
import { expectRefusal, type Files, groupsOf, inspect, labelsOf, notesOf, read, valuesOf } from "../helpers.ts";

/** Sample n is a 4 × 4 matrix whose first value is n, so that it can be told in any order. */
const valuesFor = (sample: number) =>
  Array.from({ length: 16 }, (_, at) => (at ? (37 * at * (sample + 3)) % 251 : sample));
const rowsFor = (sample: number) => [0, 4, 8, 12].map((from) => valuesFor(sample).slice(from, from + 4));
const FORMATS: Record<string, (sample: number) => Files[string]> = {
  pgm: (sample) => makePnm({ width: 4, height: 4, channels: 1, bits: 8, values: valuesFor(sample) }),
  npy: (sample) => makeNpy({ shape: [4, 4], values: valuesFor(sample) }),
  mat: (sample) => makeMat5({ Z: { shape: [4, 4], values: valuesFor(sample) } }),
  csv: (sample) => makeCsv(rowsFor(sample)),
  xlsx: (sample) => makeXlsx({ Sheet1: rowsFor(sample) }),
};

/** Eight people with two samples each, and a class that follows the person. */
const SAMPLES = [...Array(16).keys()];
const personOf = (sample: number) => 11 + (sample >> 1);
const classOf = (sample: number) => ["ill", "well"][personOf(sample) % 2];
const sheet = (header: Cell[], rowOf: (sample: number) => Cell[], step = 1) => [
  header,
  ...SAMPLES.filter((sample) => sample % step === 0)
    .map(rowOf)
    .reverse(),
];

interface Layout {
  path(sample: number): string;
  beside?: Files;
  people?: boolean;
}

const LAYOUTS: Record<string, Layout> = {
  "class folders": { path: (at) => `${classOf(at)}/img_${at}` },
  "the class in the name": { path: (at) => `${classOf(at)}.${at}` },
  "people in names": { path: (at) => `${classOf(at)}/patient${personOf(at)}_slice${at % 2}`, people: true },
  "a folder a person": { path: (at) => `${classOf(at)}/${"abcdefgh"[at >> 1]}/${at}`, people: true },
  "replicates in names": { path: (at) => `${classOf(at)}/3${personOf(at)}_${at % 2}`, people: true },
  "class and person in the name": { path: (at) => `sub${personOf(at)}_${classOf(at)}_${at % 2}`, people: true },
  "a sheet of files": {
    path: (at) => `scan_${at}`,
    beside: {
      "labels.csv": makeCsv(sheet(["file", "age", "Diagnosis"], (at) => [`SCAN_${at}`, 30 + at, classOf(at)])),
    },
  },
  "a one-hot sheet under a title": {
    path: (at) => `scan_${at}`,
    beside: {
      "truth.csv": makeCsv(
        [
          ["Truth"],
          ...sheet(["image", "ill", "well"], (at) => [`scan_${at}`, 1 - (personOf(at) % 2), personOf(at) % 2]),
        ],
        { separator: ";" },
      ),
    },
  },
  "participants.tsv": {
    path: (at) => `sub-0${personOf(at)}_run-${at % 2}`,
    beside: {
      "participants.tsv": makeCsv(
        sheet(
          ["participant_id", "sex", "group"],
          (at) => [`sub-0${personOf(at)}`, "MF"[Number(at < 6)], classOf(at)],
          2,
        ),
        { separator: "\t" },
      ),
    },
    people: true,
  },
};

function filesOf({ path, beside = {} }: Layout, extension = "npy"): Files {
  const samples = SAMPLES.map((at) => [`${path(at)}.${extension}`, FORMATS[extension](at)] as const);
  return Object.fromEntries([...samples, ...Object.entries(beside)].map(([name, content]) => [`set/${name}`, content]));
}

/** The groups as sets of samples, whatever their names. */
function partition(keys: unknown[], samples: number[]) {
  return [...new Set(keys)]
    .map((key) =>
      samples
        .filter((_, at) => keys[at] === key)
        .sort()
        .join(),
    )
    .sort();
}

describe.each(Object.keys(FORMATS))("one sample a file, as %s", (extension) => {
  it.each(Object.keys(LAYOUTS))("is labelled by %s", async (name) => {
    const data = await read(filesOf(LAYOUTS[name], extension));
    const order = valuesOf(data).map(([first]) => first);
    expect(valuesOf(data)).toEqual(order.map(valuesFor));
    expect([order.length, data.samples.shape, labelsOf(data)]).toEqual([16, [4, 4], order.map(classOf)]);
    if (LAYOUTS[name].people)
      expect(partition(groupsOf(data), order)).toEqual(partition(SAMPLES.map(personOf), SAMPLES));
    else expect(data.groups).toBeNull();
  });
});

describe("the reading", () => {
  it.each(Object.keys(LAYOUTS))("of %s is the same from the options that it spells out", async (name) => {
    const files = filesOf(LAYOUTS[name]);
    const [guessed, spelled] = [await read(files), await read(files, (await inspect(files)).options)];
    expect([labelsOf(spelled), spelled.groups]).toEqual([labelsOf(guessed), guessed.groups]);
  });

  it("is said in a sentence, and each alternative's options bring it about", async () => {
    const files = filesOf(LAYOUTS["participants.tsv"]);
    const { sentence, reading } = await inspect(files);
    expect(sentence).toMatch(
      /^Each sample is a whole file, its class comes from the column "group" .*group from the column "participant_id"/,
    );
    const [bySex] = reading!.label!.alternatives;
    expect((await read(files, bySex.options)).classes).toEqual(["F", "M"]);
    expect((await read(files, reading!.group!.alternatives.at(-1)!.options)).groups).toBeNull();
  });

  it("asks where a number and a word in the names could each be the class", async () => {
    const files = filesOf({ path: (at) => `${at % 2}_${["ann", "bob"][at >> 3]}_${at}` });
    await expectRefusal(read(files), /--label to name for .*, or name:1 for/, "label");
    expect((await inspect(files)).reading?.label?.alternatives).toHaveLength(2);
    expect((await read(files, { label: "name:1" })).classes).toEqual(["0", "1"]);
  });

  it("never makes a class of each person's file", async () => {
    const files = filesOf({ path: (at) => `sub${at}` }, "csv");
    await expectRefusal(read(files), /nothing gives the samples a class/, "label");
    await expectRefusal(read(files, { label: "file", layout: "files" }), /16 samples fall into 16 classes/);
  });
});

describe("people", () => {
  const countsOf = async (path: Layout["path"], options: ReadOptions = {}) => {
    const { classes, groups } = await read(filesOf({ path }, "pgm"), options);
    return [classes.length, groups?.names.length];
  };

  it("are the classes where their folders hold only numbered files", async () => {
    expect(await countsOf((at) => `s${at >> 3}/${at % 8}`)).toEqual([2, undefined]);
    expect(await countsOf((at) => `s${at >> 1}/${at % 2}`)).toEqual([8, undefined]);
  });

  it("are the groups where their folders hold the classes", async () => {
    expect(await countsOf((at) => `subject${at >> 2}/${["open", "shut"][at % 2]}/${at}`)).toEqual([2, 4]);
  });

  it("of one number are two in two cohorts, and one under two conditions", async () => {
    const path = (classes: string[]) => (at: number) => `${classes[at >> 3]}/sub${(at % 8) >> 1}_${at % 2}`;
    expect(await countsOf(path(["control", "patient"]))).toEqual([2, 8]);
    expect(await countsOf(path(["control", "patient"]), { group: "subject" })).toEqual([2, 4]);
    expect(await countsOf(path(["open", "shut"]))).toEqual([2, 4]);
  });

  it("are the files of trials that each hold one class", async () => {
    const trials = (at: number) =>
      makeMat5({
        X: { shape: [3, 16], values: [0, 8, 16].flatMap((from) => valuesFor(at + from)) },
        y: [at % 2, at % 2, at % 2],
      });
    const data = await read(Object.fromEntries([..."abcdef"].map((name, at) => [`set/${name}.mat`, trials(at)])));
    expect([data.groups?.names.length, data.subjects]).toEqual([6, data.groups]);
  });
});

describe("a rating", () => {
  const rated = {
    path: (at: number) => `scan_${at}`,
    beside: { "labels.csv": makeCsv(sheet(["file", "label"], (at) => [`scan_${at}`, 1.25 + at / 2])) },
  };

  it.each(["pgm", "npy"])(
    "of %s files is refused as classes, and split where the refusal offers",
    async (extension) => {
      const files = filesOf(rated, extension);
      await expectRefusal(read(files), /16 different numbers.*continuous.*--threshold 5 /, "threshold");
      const data = await read(files, (await inspect(files)).reading?.label?.alternatives[0].options);
      expect(labelsOf(data)).toEqual(valuesOf(data).map(([at]) => (at < 8 ? "low" : "high")));
      expect(notesOf(data)).toMatch(/threshold 5/);
    },
  );

  it("must be numbers", () =>
    expectRefusal(read(filesOf(LAYOUTS["class folders"]), { threshold: 1 }), /"ill" is none/, "threshold"));
});
