/** Data are put right without starting again, by keyboard alone. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { writeTable } from "../support/cli.ts";
import { DATA, lacks } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { PATIENCE, useApp } from "./app.ts";
import { lacksWindow } from "./hosts.ts";
import { press, select, tick, type } from "./keyboard.ts";

describe.skipIf(lacksWindow())("mending data", { timeout: 2 * PATIENCE.timeout }, () => {
  const app = useApp();
  const main = () => app.page.getByRole("main");
  const summary = () => app.region("What will be imported").innerText();
  const shown = () => app.call("datasets.get", { id: /#\/datasets\/([^?]+)/.exec(app.page.url())![1] });

  /** Presses a button that makes a new version, and gives that. */
  async function version(button: string, change: RegExp) {
    const { id } = await shown();
    await press(app.button(button));
    await main().getByText(change).waitFor();
    const made = await shown();
    expect(made.edit?.parent).toBe(id);
    return made;
  }

  it("unticks a file, merges a typing mistake, drops a duplicate, renames, relabels and prepares again", async () => {
    const folder = join(scratch(), "clinic");
    mkdirSync(folder);
    const table = writeTable(join(folder, "march.csv"), { classes: ["benign", "malignant"], rows: 20 });
    const lines = readFileSync(table, "utf8").trim().split("\n");
    writeFileSync(table, [...lines, lines[1], "1,2,3,4,5,6,malignent"].join("\n"));
    writeTable(join(folder, "pilot.csv"), { classes: ["benign", "malignant"], rows: 10, seed: 1 });

    await app.drop(folder);
    await expect.poll(summary, PATIENCE).toMatch(/Samples\s+32\b/);
    await app.unfold("Files: 2 of 2 ticked");
    await tick(app.field("clinic/pilot.csv"));
    await expect.poll(summary, PATIENCE).toMatch(/Samples\s+22\b/);
    await main().getByText("“malignent” (1 sample) looks like a typing mistake for “malignant”.").waitFor();
    await press(app.button("Merge them"));
    await expect.poll(summary, PATIENCE).toMatch(/benign\s+11\s+malignant\s+11/);
    await press(app.button("Import"));
    await app.heading("clinic").waitFor();

    await app.unfold("Which samples");
    const [[kept, dropped]] = await app.rows(app.page.getByRole("group", { name: "Duplicates" }));
    const names = (await app.call("datasets.sampleList", { id: "clinic" })).map(({ name }) => name);
    expect([kept, dropped]).toEqual([names[0], names[20]]);
    expect((await version("Drop 1 duplicate", /Dropped 1 duplicate/)).samples).toBe(21);

    await press(app.button("Rename classes…"));
    await type(app.page.getByLabel("New name of benign"), "well");
    await version("Save as a new dataset", /Renamed "benign" to "well"/);
    await app.figure("Difference of the means: well less malignant").waitFor();

    await app.openTab("Samples");
    await select(app.field(`What to do with ${names[1]}`), "Relabel as well");
    await select(app.field(`What to do with ${names[2]}`), "Exclude");
    const { id, classes } = await version("Save as a new dataset", /Excluded 1 sample.*Relabelled 1 sample/);
    expect(classes).toEqual(["malignant", "well"].map((name) => ({ name, count: 10 })));

    await press(app.button("Prepare again…"));
    await type(app.field("Matrix shape, rows"), "3");
    await type(app.field("Matrix shape, columns"), "2");
    await expect.poll(summary, PATIENCE).toMatch(/3 × 2/);
    await press(app.button("Import"));
    await main()
      .getByText(/The files were read again\. Matrix shape: 3 × 2\./)
      .waitFor();
    expect(await shown()).toMatchObject({ shape: [3, 2], classes, edit: { parent: id } });
  });

  it.skipIf(lacks("shared"))("names a recording's events as it is imported", async () => {
    await app.drop(join(DATA, "eeg/motor-imagery/S001R04.edf"));
    await tick(app.page.getByRole("checkbox", { name: "T0", exact: true }));
    for (const event of ["T1", "T2"]) {
      await type(app.field(`Class name of ${event}`), { T1: "left", T2: "right" }[event]!);
      await app.page.keyboard.press("Tab");
    }
    await expect.poll(summary, PATIENCE).toMatch(/left\s+8\s+right\s+7/);
    const references = await app.field("Reference").locator("option").allInnerTexts();
    expect(references.filter((choice) => choice === "None")).toHaveLength(1);
  });

  it("names the class that a suspect looks like, of three, and sets two classes against each other as the chart does", async () => {
    const table = writeTable(join(scratch(), "three.csv"), { classes: ["a", "b", "c"], rows: 60, gap: 6 });
    const lines = readFileSync(table, "utf8").split("\n");
    writeFileSync(table, lines.with(3, lines[3].replace('"c"', '"a"')).join("\n"));
    const { id: dataset } = await app.call("datasets.import", { paths: [table] });
    const { id } = await app.run({ kind: "train", dataset, holdout: 0 });
    await app.visit(`runs/${id}`);
    await app.figure("Weights W: b against a").waitFor();
    const chosen = (label: string) => app.field(label).locator("option:checked").innerText();
    expect([await chosen("Class"), await chosen("against")]).toEqual(["b", "a"]);
    await app.openTab("Set aside");
    const [first] = await app.rows(app.page.getByRole("group", { name: "Samples" }));
    expect(first.slice(0, 3)).toEqual(["row 4", "a", "c"]);
  });
});
