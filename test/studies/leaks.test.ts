import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { readDataset } from "../../src-main/readers/index.ts";
import { suspectLeaks } from "../../src-main/studies/leaks.ts";
import { openCore } from "../support/core.ts";
import { patients, series, without, writeRows } from "../support/make-designs.ts";
import { DATA, lacks } from "../support/needs.ts";

const { core, add, train, study } = openCore(1);
const model = { cost: 1, gamma: 0.1 };
const shuffled = <Item>(items: Item[]) => new Random(2).shuffle(items);
const suspected = async (path: string) =>
  suspectLeaks({ data: await readDataset([path], {}, () => {}), shuffled: true }).map(({ kind }) => kind);

describe("noise that a shuffled split scores highly", () => {
  const battery = series(200, { stretch: 100 }).map((row, at) => ({ level: 100 - Math.floor(at / 26), ...row }));
  test.each([
    ["twins", shuffled(without("patient", patients(40, { each: 5 }))), "rbf-svm"],
    ["neighbours", series(480, { stretch: 30, memory: 0.98 }), "rbf-svm"],
    ["column", battery, "linear-svm"],
  ])("is put down to %s, and the remedy scores near chance", async (kind, rows, method) => {
    const run = await train({ dataset: await add(writeRows(kind, rows)), method, model });
    expect(run.headline!.interval![0]).toBeGreaterThan(0.7);
    expect(run).toMatchObject({ aboveChance: false, leaks: [{ kind, safer: { aboveChance: false } }] });
    const safer = `${(100 * run.leaks[0].safer!.value).toFixed(1)}%`;
    expect(run.result!.verdict).toMatch(new RegExp(`^The score may come from a leak.*${safer}`));
    expect(run.cautions[0]).toMatchObject({ code: `leak-${kind}`, message: expect.stringContaining(safer) });

    const { id } = await core.request("runs.remedy", { id: run.id, caution: `leak-${kind}` });
    const mended = await core.request("runs.wait", { id });
    expect(mended).toMatchObject({ aboveChance: false, leaks: [] });
    expect(mended.headline!.value).toBeLessThan(0.7);
  });

  test("is put down to classes that were recorded one after the other, in a study and in its list", async () => {
    const datasets = [await add(writeRows("sequence", series(200, { stretch: 100, memory: 0.98 })))];
    const run = await study({ datasets, methods: ["rbf-svm"], model });
    expect(run.leaders[0].value).toBeGreaterThan(0.9);
    expect(run).toMatchObject({
      aboveChance: false,
      leaks: [{ kind: "sequence" }],
      cautions: [{ code: "leak-sequence" }],
    });
    expect((await core.request("runs.list", { limit: 1 })).runs[0].headline).toEqual(run.headline);
  });
});

test("an effect that outlasts the safer split is still claimed", async () => {
  const rows = series(480, { stretch: 30, memory: 0.8, effect: 2 });
  const run = await train({ dataset: await add(writeRows("real", rows)), method: "linear-svm", model: { cost: 1 } });
  expect(run).toMatchObject({ aboveChance: true, leaks: [{ kind: "neighbours", safer: { aboveChance: true } }] });
});

test("a measurement that parts the classes by itself is named, and leaves the verdict standing", async () => {
  const rows = series(120).map((row, at) => ({ ...row, x3: Number(row.x3) + 9 * (at % 2) }));
  const run = await train({ dataset: await add(writeRows("marker", rows)), method: "linear-svm", model: { cost: 1 } });
  expect(run).toMatchObject({ aboveChance: true, leaks: [{ kind: "column", columns: ["x3"], decisive: false }] });
});

test("many exact copies are twins too", async () => {
  expect(
    await suspected(writeRows("copies", shuffled(without("patient", patients(40, { each: 3, noise: 0 }))))),
  ).toEqual(["twins"]);
});

test("a steady drift is seen where it is too slight to show in any one column", async () => {
  const rows = series(400, { stretch: 200 }).map(({ label, ...values }, at) => ({
    ...Object.fromEntries(Object.entries(values).map(([name, value]) => [name, Number(value) + at / 300])),
    label,
  }));
  expect(await suspected(writeRows("steady", rows))).toEqual(["sequence"]);
});

test.each([
  ["sorted by class", series(200, { stretch: 100, effect: 1 })],
  ["far apart in every column", series(200, { stretch: 100, effect: 9 })],
  ["drifting, with classes in turns", series(200, { memory: 0.98 })],
])("no leak is seen in rows %s", async (name, rows) => {
  expect(await suspected(writeRows(name.replaceAll(/\W/g, "-"), rows))).toEqual([]);
});

test
  .skipIf(lacks("shared"))
  .each([
    "tables/wdbc.data",
    "tables/ionosphere.data",
    "tables/spambase.data",
    "images/cifar10_airplane_automobile.npz",
    "images/orl-faces",
  ])("no leak is seen in %s", async (path) => {
  expect(await suspected(join(DATA, path))).toEqual([]);
});
