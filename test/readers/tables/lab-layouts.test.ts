import { describe, expect, it } from "vitest";
import { type Cell, makeCsv, makeXlsx } from "../../support/make-table.ts";
import {
  expectRefusal,
  expectValues,
  groupsOf,
  inspect,
  labelsOf,
  notesOf,
  read,
  readNew,
  valuesOf,
} from "../helpers.ts";

const TITLES = ["urea", "zinc", "iron", "salt", "fat", "acid"];
const ROWS = [...Array(24).keys()];
const measure = (row: number, column: number) => Number((5 + Math.sin(1 + 7 * row + column * column)).toFixed(3));
const values = ROWS.map((row) => TITLES.map((_, column) => measure(row, column)));
/** Eight animals with three rows each. */
const animalOf = (row: number) => Math.floor(row / 3);
const labels = ROWS.map((row) => ["ill", "well"][animalOf(row) % 2]);
const csv = (rows: Cell[][]) => ({ "t.csv": makeCsv(rows) });
const table = (extra: Record<string, (row: number) => Cell>): Cell[][] => [
  [...Object.keys(extra), ...TITLES, "class"],
  ...ROWS.map((row) => [...Object.values(extra).map((cellAt) => cellAt(row)), ...values[row], labels[row]]),
];
const turned = (rows: Cell[][]) => rows[0].map((_, column) => rows.map((row) => row[column]));
const ofClass = (label: string) => values.filter((_, row) => labels[row] === label);

describe("ids", () => {
  it.each<[string, (row: number) => Cell]>([
    ["MouseID", (row) => `${309 + animalOf(row)}_${(row % 3) + 1}`],
    ["name", (row) => `phon_R01_S0${animalOf(row)}_${row % 3}`],
    ["Sample", (row) => `M1${animalOf(row)}${"abc"[row % 3]}`],
    ["sample_id", (row) => `S0${animalOf(row)}`],
    ["Sample", (row) => 100 + 7 * animalOf(row)],
  ])("under %s show their replicates", async (title, idOf) => {
    const files = csv(table({ [title]: idOf }));
    const data = await read(files);
    expectValues(data, values);
    expect([...data.groups!.index]).toEqual(ROWS.map(animalOf));
    expect(data.subjects).toEqual(data.groups);
    expect((await read(files, data.preparation.options)).groups).toEqual(data.groups);
    expect((await read(files, { group: "none" })).groups).toBeNull();
  });

  it.each<[string, (row: number) => Cell]>([
    ["count", (row) => `s_${row}`],
    ["count within each class", (row) => `${labels[row]}_${row}`],
    ["start again", (row) => (row % 12) + 1],
    ["name wells", (row) => `${"ABCDEF"[row % 6]}0${Math.floor(row / 6)}`],
  ])("that %s make no groups", async (_, id) => {
    expect((await read(csv(table({ id })))).groups).toBeNull();
  });

  it("give the class where nothing else does", async () => {
    const rows = table({ id: (row) => `${labels[row]}_${row}` }).map((row) => row.slice(0, -1));
    expect(labelsOf(await read(csv(rows)))).toEqual(labels);
  });

  it("lead to a sheet of facts, whatever their title and order there", async () => {
    const facts = ROWS.map((row) => [`S${row}`, `p${animalOf(row)}`, 30 + row, "MF"[row % 2], labels[row]]).reverse();
    const data = await read({
      "data.csv": makeCsv(table({ "": (row) => `S${row}` }).map((row) => row.slice(0, -1))),
      "meta.csv": makeCsv([["id", "patient", "age", "sex", "diagnosis"], ...facts]),
    });
    expectValues(data, values);
    expect([labelsOf(data), groupsOf(data)]).toEqual([labels, ROWS.map((row) => `p${animalOf(row)}`)]);
  });
});

describe("text columns", () => {
  const site = (row: number) => ["ear", "arm", "EAR ", null][row % 4];
  const trained = () => read(csv(table({ site })), { shape: [1, 8] });

  it("become a feature for each category", async () => {
    const data = await trained();
    expect(data.preparation.table?.features.slice(0, 3)).toEqual(["site=arm", "site=ear", "urea"]);
    const codes = [
      [0, 1],
      [1, 0],
      [0, 1],
      [NaN, NaN],
    ];
    expectValues(
      data,
      ROWS.map((row) => [...codes[row % 4], ...values[row]]),
    );
  });

  it("are matched in new data, by name or by place, and an unknown category is reported", async () => {
    const rows = [
      ["ARM", ...values[0]],
      ["leg", ...values[1]],
    ];
    for (const fresh of [[["site", ...TITLES], ...rows].map((row) => row.toReversed()), rows]) {
      const data = await readNew(csv(fresh), await trained());
      expectValues(data, [
        [1, 0, ...values[0]],
        [0, 0, ...values[1]],
      ]);
      expect(notesOf(data)).toMatch(/"leg", which the model has not seen/);
    }
  });

  it("stay out where together they spell the class, or where the shape has no room", async () => {
    const [genotype, dose] = [(row: number) => ["wt", "ko"][row % 2], (row: number) => ["lo", "hi"][(row >> 1) % 2]];
    const rows = table({ genotype, dose }).map((row, at) => (at ? row.with(-1, `${row[0]}-${row[1]}`) : row));
    const data = await read(csv(rows));
    expectValues(data, values);
    expect(notesOf(data)).toMatch(/giving the class away: column 1 .* and column 2/);
    expectValues(await read(csv(table({ site })), { shape: [2, 3] }), values);
  });
});

describe("labels", () => {
  it("may be one-hot columns", async () => {
    const rows = [
      [...TITLES, "dent", "stain", "bump"],
      ...ROWS.map((row) => [...values[row], ...[0, 1, 2].map((at) => Number(at === row >> 3))]),
    ];
    const data = await read(csv(rows));
    expectValues(data, values);
    expect(labelsOf(data)).toEqual(ROWS.map((row) => ["dent", "stain", "bump"][row >> 3]));
    expect((await readNew(csv(rows), data)).truth).toEqual(labelsOf(data));
  });

  it("that are measurements are split at a threshold, in new data too", async () => {
    const files = csv(table({}).map((row, at) => (at ? row.with(-1, at / 4) : row)));
    await expectRefusal(read(files), /24 different numbers.*--threshold 3 /, "threshold");
    const data = await read(files, { threshold: 2 });
    expect(labelsOf(data)).toEqual(ROWS.map((row) => (row < 8 ? "low" : "high")));
    expect((await readNew(files, data)).truth).toEqual(labelsOf(data));
  });

  it("may be a workbook's sheets, beside a sheet of notes and a column of sexes", async () => {
    const sheets = ["ill", "well"].map((label) => [
      label,
      [[...TITLES, "sex"], ...ofClass(label).map((row, at) => [...row, "MF"[at % 2]])],
    ]);
    const files = { "a.xlsx": makeXlsx({ Notes: [["About"]], ...Object.fromEntries(sheets) }) };
    const data = await read(files, { ignore: ["sex"] });
    expectValues(data, [...ofClass("ill"), ...ofClass("well")]);
    expect([labelsOf(data), (await readNew(files, data)).truth]).toEqual([labels.toSorted(), labels.toSorted()]);
    expect((await read(files)).classes).toEqual(["ill", "well"]);
  });
});

describe("samples in columns", () => {
  const rows = table({ gene: (row) => `GSM${row}` });
  const bare = turned(rows.map((row) => row.slice(0, -1)));

  it.each<[string, Record<string, string>]>([
    ["a last row of classes", csv(turned(rows))],
    [
      "a second row of classes, under a title",
      {
        "t.csv": makeCsv([["Expression"], bare[0], ["Group", ...labels], ...bare.slice(1)], {
          separator: ";",
          decimal: ",",
        }),
      },
    ],
    [
      "a row of classes, beside notes and above totals",
      csv(
        [bare[0], ["class", ...labels], ...bare.slice(1), ["Total", ...ROWS]].map((row, at) => [
          ...row,
          ["kind", ""][at] ?? "coding",
        ]),
      ),
    ],
    ["classes as the header", csv(bare.with(0, ["", ...labels]))],
    ["classes in the samples' names", csv(bare.with(0, ["gene", ...labels.map((label, at) => `${label}_${at}`)]))],
    [
      "a sheet of samples",
      {
        "x.csv": makeCsv(bare.with(0, bare[0].slice(1))),
        "info.csv": makeCsv([["sample", "condition"], ...ROWS.map((row) => [`GSM${row}`, labels[row]]).reverse()]),
      },
    ],
  ])("are found by %s", async (_, files) => {
    const data = await read(files);
    expectValues(data, values);
    expect([labelsOf(data), data.preparation.table?.features]).toEqual([labels, TITLES]);
  });

  it("are found in new data by the model's features", async () => {
    expectValues(await readNew(csv([bare[0], ...bare.slice(1).reverse()]), await read(csv(rows))), values);
  });

  it("are offered where nothing tells", async () => {
    const { problem, reading } = await inspect(csv(bare.with(0, bare[0].with(0, "what"))));
    expect([problem?.option, reading?.sample?.alternatives[0].options]).toEqual(["label", { layout: "columns" }]);
  });
});

describe("spectra", () => {
  const spectra = ROWS.map((row) => Array.from({ length: 16 }, (_, column) => measure(row, column)));

  it.each([2, 0])("have a header of wavenumbers, rounded to %i places", async (places) => {
    const header = spectra[0].map((_, at) => Number((1800 - 1.929 * at).toFixed(places)));
    expectValues(await read({ "x.csv": makeCsv([header, ...spectra]), "y.csv": labels.join("\n") }), spectra);
  });
});

describe("a matrix in each file", () => {
  const matrixOf = (at: number) => values.slice(at, at + 6);
  const named = (matrix: Cell[][], names: Cell[]) => [["", ...names], ...matrix.map((row, at) => [names[at], ...row])];
  const backwards = (at: number) =>
    named(
      matrixOf(at)
        .map((row) => row.toReversed())
        .reverse(),
      TITLES.toReversed(),
    );
  const folders = (make: (at: number) => Cell[][]) =>
    Object.fromEntries([0, 1, 2, 3].map((at) => [`set/${"ab"[at >> 1]}/${at}.csv`, makeCsv(make(at))]));
  const expected = [0, 1, 2, 3].map((at) => matrixOf(at).flat());

  it.each<[string, Cell[]]>([
    ["names", TITLES],
    ["the numbers of pandas", [0, 1, 2, 3, 4, 5]],
    ["an atlas's codes", [2001, 2002, 2101, 2102, 2111, 2112]],
  ])("may have %s along its sides", async (_, names) => {
    expectValues(await read(folders((at) => named(matrixOf(at), names))), expected);
  });

  it("may hold nothing but 0 and 1", async () => {
    const links = (at: number) => matrixOf(at).map((row) => row.map((value) => Number(value > 5)));
    expectValues(
      await read(folders(links)),
      [0, 1, 2, 3].map((at) => links(at).flat()),
    );
  });

  it("is put in order by its names, in training and for a model", async () => {
    const data = await read(folders((at) => (at === 2 ? backwards(at) : named(matrixOf(at), TITLES))));
    expectValues(data, expected);
    expectValues(await readNew(csv(backwards(9)), data), [matrixOf(9).flat()]);
    await expectRefusal(readNew(csv(named(matrixOf(9), TITLES.with(0, "lead"))), data), /t\.csv lacks the rows "urea"/);
  });

  it("loses a headset's counter and battery", async () => {
    const header = [
      ...[1, 2, 3, 4, 5, 6, 7, 8].map((at) => `EEG ${at}`),
      "Battery Level",
      "Counter",
      "Validation Indicator",
    ];
    const trial = (at: number) => values.slice(at, at + 12).map((row) => [...row, row[0] / 2, row[1] / 2]);
    const data = await read(
      folders((at) => [header, ...trial(at).map((row, time) => [...row, 90 - at, 100 * at + time, 1])]),
    );
    expect(valuesOf(data)[3]).toEqual(trial(3).flat().map(Math.fround));
    expect(notesOf(data)).toMatch(/Battery Level, Counter/);
  });

  it("or a sample in each row is asked where the files differ in length", async () => {
    const files = folders((at) => [TITLES, ...values.slice(0, 8 + at)]);
    await expectRefusal(read(files), /is 9 × 6 and .* is 8 × 6.*--layout rows/, "layout");
    expect(labelsOf(await read(files, { layout: "rows" })).join("")).toBe("a".repeat(17) + "b".repeat(21));
  });
});

describe("what would pass in silence", () => {
  it("a row of units is no new sample", async () => {
    const data = await read(csv(table({})));
    for (const units of [TITLES.map(() => "-"), ["mg/dL", "-", "%", "g", "-", "-"]])
      expectValues(await readNew(csv([TITLES, units, ...values.slice(0, 2)]), data), values.slice(0, 2));
  });

  it("samples of one number, and dozens of numbered classes, are pointed out", async () => {
    expect(notesOf(await read(csv(table({}).map((row) => row.slice(-2)))))).toMatch(/single number, 1 × 1/);
    const aged = Array.from({ length: 120 }, (_, row) => [measure(row, 0), measure(row, 1), 20 + (row % 30)]);
    expect(notesOf(await read(csv([["a", "b", "target"], ...aged])))).toMatch(/30 different numbers.*--threshold 34/);
  });

  it("an option with no effect is named", async () => {
    const data = await read(csv(table({})), { sheet: "2" });
    expect(data.warnings).toEqual(["--sheet has no effect on CSV files."]);
    expect(notesOf(await readNew(csv(table({})), data, { shape: [3, 2] }))).toMatch(/--shape has no effect/);
    expect((await readNew(csv(table({})), data, { shape: [2, 3] })).warnings).toEqual([]);
  });
});
