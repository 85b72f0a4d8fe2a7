/** What a newcomer comes to do, on public data and by keyboard alone. */
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { hlsmm } from "../support/cli.ts";
import { DATA, lacks } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { PATIENCE, useApp } from "./app.ts";
import { lacksWindow } from "./hosts.ts";
import { press, reach, select, tick, type } from "./keyboard.ts";

const WDBC = join(DATA, "tables/wdbc.data");

describe.skipIf(lacksWindow() || lacks("shared"))("a newcomer's tasks", { timeout: 2 * PATIENCE.timeout }, () => {
  const app = useApp();
  const summary = () => app.region("What will be imported").innerText();
  const ranking = () => app.rows(app.page.getByRole("group", { name: "Methods by rank" }));

  async function importData(button: string, path: string) {
    await app.openSection("Import data");
    await app.choose(button, path);
    await app.region("What will be imported").waitFor();
  }

  it("compares HL-SMM with the EEG baselines, and saves the scalp patterns", async () => {
    const files = ["04", "08", "12"].map((run) => join(DATA, `eeg/motor-imagery/S001R${run}.edf`));
    await app.drop(...files);
    await app.page.getByText("EDF+, 3 files").waitFor();
    // Without a mouse, the file dialog does what the drop did.
    await press(app.button("Choose other files"));
    await app.choose("Choose files…", ...files);
    await press(app.button("Use this recipe"));
    await expect.poll(summary, PATIENCE).toMatch(/Samples\s+45\b[^]*T1\s+23\s+T2\s+22/);
    await app.figure("Traces").getByRole("img").waitFor();
    const traces = await app.save(app.button("Save Traces"), /^CSV/);
    expect(traces.text).toMatch(/Time \(s\),Amplitude \(µV\)[^]*Fc5\.,Signal,[^]*Fc5\.,Event T2,4\.2,/);
    await app.page.getByLabel("Recording", { exact: true }).selectOption("S001R08.edf");
    await app.figure("Traces").getByText("S001R08.edf: ").waitFor();
    await press(app.button("Later"));
    await expect.poll(() => app.page.getByRole("slider", { name: "Time" }).inputValue(), PATIENCE).toBe("15");
    await press(app.button("Import"));

    await press(app.link("Compare methods…"));
    await press(app.button("HL-SMM and the EEG baselines"));
    await app.region("Plan").getByText("in 12 tasks").waitFor();
    await app.page.keyboard.press("ControlOrMeta+Enter");
    await app.status("Done").waitFor();
    const methods = (await ranking()).map((row) => row[1]);
    expect(methods.sort()).toEqual(["CSP + LDA", "Filter-bank CSP", "HL-SMM", "Tangent space + LR"]);

    await press(app.button("Make a final model of HL-SMM"));
    await app.link("Use the model").waitFor();
    await app.openTab("What carries it");
    await app
      .figure(/^Filters/)
      .getByRole("img", { name: /Scalp map/ })
      .first()
      .waitFor();
    const { path, text } = await app.save(app.button(/^Save Patterns/), /^SVG/);
    expect(path).toMatch(/patterns\.svg$/);
    expect(text).toMatch(/<svg[^]*Component 1[^]*<\/svg>\s*$/);
  });

  it("names a drop of several people's recordings, and offers to keep the people apart", async () => {
    await app.drop(
      ...["S001", "S002"].flatMap((who) =>
        ["04", "08"].map((run) => join(DATA, `eeg/motor-imagery/${who}R${run}.edf`)),
      ),
    );
    await press(app.button("Use this recipe"));
    await expect.poll(summary, PATIENCE).toMatch(/Samples\s+60\b/);
    await press(app.button("Import"));
    await app.heading(/^(Dropped files|motor-imagery)$/).waitFor();
    await press(app.link("Compare methods…"));
    await press(app.button("Test on people not trained on"));
    await app.region("Plan").getByText("Leave-one-subject-out").waitFor();
  });

  it("trains on faces, shows the mistakes, exports the model and classifies a picture", async () => {
    const faces = join(DATA, "images/orl-faces");
    await importData("Choose a folder…", faces);
    // So small a size is quick, and leaves some mistakes to look at.
    await type(app.field("Image size, rows"), "7");
    await type(app.field("Image size, columns"), "6");
    await expect.poll(summary, PATIENCE).toMatch(/7 × 6\s+Classes\s+40/);
    await press(app.button("Import"));
    await press(app.button("Train a model"));
    await app.status("Done").waitFor();

    const { classes, test } = (await app.shownRun("train")).result!;
    await app.openTab("Mistakes");
    const tiles = app.region("Misclassified test samples").getByRole("listitem");
    await tiles.locator("canvas").first().waitFor();
    expect(await tiles.count()).toBe(test!.mistakes.length);
    const [{ truth, predicted, name }] = test!.mistakes;
    await press(app.button(`${classes[truth]} → ${classes[predicted]} ${name}`));
    await app.page.getByRole("dialog").getByRole("img").waitFor();
    await app.page.keyboard.press("Escape");

    await press(app.link("Use the model"));
    const model = await app.save(app.button("Export the model"), /HL-SMM/);
    const picture = join(scratch(), "visitor.pgm");
    copyFileSync(join(faces, "s7/3.pgm"), picture);
    await app.choose("Choose files…", picture);
    expect((await app.rows(app.region("Predictions")))[0].slice(0, 2)).toEqual(["visitor.pgm", "s7"]);
    expect((await hlsmm(scratch(), "predict", model.path, picture)).labels).toEqual(["s7"]);
  });

  it("cancels a noise study, resumes it after a restart, and exports its boxplot and table", async () => {
    await importData("Choose files…", WDBC);
    await press(app.button("Import"));
    await app.heading("wdbc").waitFor();
    await app.openSection("New run");
    await reach(app.page.getByRole("radio", { name: /^Noise robustness/ }));
    await app.unfold("Cross-validation");
    await type(app.field("Folds"), "2");
    await type(app.field("Flipped labels"), "0.2");
    await type(app.field("Outliers"), "");
    await app.region("Plan").getByText("in 36 tasks").waitFor();
    await press(app.button("Start the run"));
    await reach(app.button("Cancel the run"));
    await app
      .button(/open the result/)
      .first()
      .waitFor();
    await app.page.keyboard.press("Enter");
    await app.status("Cancelled").waitFor();
    const cancelled = await app.shownRun("study");
    expect(cancelled.tasks.done).toBeLessThan(36);

    await app.restart();
    await app.openSection("Runs");
    await press(app.link(cancelled.name));
    await press(app.button("Resume"));
    await app.status("Done").waitFor();
    const { results, tasks } = await app.shownRun("study");
    expect(tasks).toEqual({ done: 36, failed: 0, total: 36 });
    const earlier = cancelled.results.flatMap(({ folds }) => folds);
    expect(results.flatMap(({ folds }) => folds)).toEqual(expect.arrayContaining(earlier));

    const methods = (await ranking()).map((row) => row[1]);
    expect(methods).toHaveLength(9);
    await app.figure(/^Scores against/).waitFor();
    await app
      .figure(/^Scores by method/)
      .getByRole("img", { name: /(\d, .*){8}/ })
      .waitFor();
    const boxplot = await app.save(app.button(/^Save Scores by method/), /^SVG/);
    const table = await app.save(app.button("Export"), /^LaTeX/);
    expect(table.text).toContain("\\toprule");
    for (const method of methods) {
      expect(boxplot.text).toContain(method.split(" ")[0]);
      expect(table.text).toContain(method);
    }
  });

  it("finds planted wrong labels, mends them, and compares the two runs", async () => {
    const isPlanted = (row: number) => row % 15 === 7;
    const lines = readFileSync(WDBC, "utf8").trim().split("\n");
    const flip = (line: string) => line.replace(/,([BM]),/, (_, label) => (label === "B" ? ",M," : ",B,"));
    const file = join(scratch(), "planted.csv");
    writeFileSync(file, lines.map((line, row) => (isPlanted(row) ? flip(line) : line)).join("\n"));
    await importData("Choose files…", file);
    await press(app.button("Import"));
    await press(app.button("Train a model"));
    await app.status("Done").waitFor();
    const before = await app.shownRun("train");

    await app.openTab("Set aside");
    const names = (await app.rows(app.region("Suspect training samples"))).map(([name]) => name);
    const found = names.filter((name) => isPlanted(Number(/^row (\d+)/.exec(name)![1]) - 1));
    // One row in 15 is planted, and about 27 of those are in the training part.
    expect(found.length).toBeGreaterThanOrEqual(14);
    expect(found.length / names.length).toBeGreaterThan(0.5);
    await press(app.button("Relabel all"));
    await press(app.button(names[0]));
    const dialog = app.page.getByRole("dialog");
    await dialog.getByRole("img", { name: /^Like [BM], or like [BM]/ }).waitFor();
    await select(dialog.getByLabel(`What to do with ${names[0]}`), "Exclude");
    await app.page.keyboard.press("Escape");
    await press(app.button("Save and train again"));
    await app
      .region("Verdict")
      .getByText(/The data were edited.*The test samples were not touched/)
      .waitFor();
    await app.status("Done").waitFor();

    const after = await app.shownRun("train");
    const samplesOf = async ({ data }: typeof after) =>
      (await app.call("datasets.samples", { id: data[0].id, limit: 569 })).samples;
    const labels = new Map((await samplesOf(before)).map(({ name, label }) => [name, label]));
    const edited = await samplesOf(after);
    expect(edited.map(({ name }) => name)).not.toContain(names[0]);
    expect(edited.filter(({ name, label }) => labels.get(name) !== label).map(({ name }) => name)).toContain(found[1]);
    const tested = edited.filter(({ test }) => test);
    expect(tested).toHaveLength(before.result!.test!.samples);
    expect(tested.filter(({ name, label }) => labels.get(name) !== label)).toEqual([]);

    await app.openSection("Runs");
    for (const { name } of [before, after]) await tick(app.field(`Tick ${name}`));
    await press(app.link("Compare"));
    const rows = await app.rows(app.page.getByRole("group", { name: "Runs side by side" }));
    const shown = rows
      .find(([label]) => label === "Accuracy")!
      .slice(1)
      .map(parseFloat);
    expect(shown).toEqual([before, after].map(({ accuracy }) => Number((100 * accuracy!).toFixed(1))));
    await app.page.getByText(/same test samples/).waitFor();
  });
});
