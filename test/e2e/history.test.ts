import { join } from "node:path";
import Database from "better-sqlite3";
import { beforeAll, describe, expect, it } from "vitest";
import { hlsmm, writeTable } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { PATIENCE, useApp } from "./app.ts";
import { lacksWindow } from "./hosts.ts";
import { pick, press, tick, type } from "./keyboard.ts";

describe.skipIf(lacksWindow())("the history", () => {
  const app = useApp();
  const table = writeTable(join(scratch(), "parts.csv"));
  const ids = { dataset: "", first: "", sweep: "" };
  const names = () => app.page.getByRole("group", { name: "List of runs" }).getByRole("link").allInnerTexts();
  const expectNames = (expected: string[]) => expect.poll(names, PATIENCE).toEqual(expected);

  beforeAll(async () => {
    ids.dataset = (await app.call("datasets.import", { paths: [table] })).id;
    const model = { beta: 0.1, sigma: 0.01 };
    ids.first = (
      await app.run({ kind: "train", dataset: ids.dataset, name: "First", model: { ...model, rank: 1 } })
    ).id;
    const sweep = [
      { name: "rank" as const, values: [1, 2] },
      { name: "beta" as const, values: [0.01, 1] },
    ];
    const study = { datasets: [ids.dataset], methods: ["hl-smm"], folds: 2, sweep, model: { sigma: 0.01 } };
    ids.sweep = (await app.run({ kind: "study", name: "Sweep", ...study })).id;
  });

  it("renames, stars, searches and sorts", async () => {
    await app.openSection("Runs");
    await expectNames(["Sweep", "First"]);
    await pick(app.button("Actions for First"), /^Rename/);
    await app.page.keyboard.press("ControlOrMeta+A");
    await app.page.keyboard.insertText("Baseline");
    await type(app.page.getByRole("textbox", { name: "Note" }), "100% for the grant");
    await press(app.button("Save"));
    await press(app.button("Name"));
    await expectNames(["Baseline", "Sweep"]);
    await type(app.field("Search runs"), "0% for");
    await expectNames(["Baseline"]);
    await type(app.field("Search runs"), "");
    await press(app.button("Star Sweep"));
    await tick(app.field("Starred"));
    await expectNames(["Sweep"]);
  });

  it("deletes, and undoes that", async () => {
    await app.visit("runs");
    await tick(app.field("Tick every run on this page"));
    await press(app.button("Delete"));
    await app.page.getByText("No runs yet").waitFor();
    await press(app.button("Undo"));
    await expect.poll(async () => (await names()).length, PATIENCE).toBe(2);
  });

  it("opens the result behind a cell of a sweep's map", async () => {
    await app.visit(`runs/${ids.sweep}`);
    const map = app.page.getByRole("img", { name: /Heat map/ });
    const { width } = (await map.boundingBox())!;
    await map.click({ position: { x: width - 20, y: 20 } });
    await app.page
      .getByRole("dialog", { name: /Rank r = 2, β = 1/ })
      .getByRole("img", { name: /^Confusion/ })
      .waitFor();
  });

  it("saves a chart for a journal, at the width that was typed", async () => {
    await app.visit(`runs/${ids.first}`);
    const dialog = app.page.getByRole("dialog", { name: "Save for a journal" });
    const { text } = await app.save(app.button("Save ROC curve"), /^For a journal/, async () => {
      await dialog.getByLabel("Width").fill("127");
      await app.button("Save", dialog).click();
    });
    expect(text).toMatch(/^%PDF[^]*\/MediaBox \[0 0 360 /);
  });

  it("saves a chart as a picture and as numbers", async () => {
    await app.visit(`runs/${ids.first}`);
    const png = await app.save(app.button("Save ROC curve"), /^PNG/);
    expect(png.bytes.toString("latin1", 1, 4)).toBe("PNG");
    expect(png.bytes.readUInt32BE(16)).toBeGreaterThan(900);
    const { text } = await app.save(app.button("Save Confusion matrix"), /^CSV/);
    const { confusion } = (await app.shownRun("train")).result!.test!;
    expect(text.match(/\d+(?=,|\r?$)/gm)!.map(Number)).toEqual(confusion.flat());
  });

  it("exports the matrices that a model takes", async () => {
    await app.visit(`runs/${ids.first}`);
    await press(app.link("Use the model"));
    await app.choose("Choose files…", table);
    const { bytes } = await app.save(app.button("Save the model's input"), /NPZ|NumPy/);
    expect(bytes.includes("X.npy")).toBe(true);
  });

  it("shows a run of the command line without being asked", async () => {
    await app.visit("runs");
    const { id } = await hlsmm(app.workspace, "train", "parts", "--rank", "1", "--name", "Batch");
    await app.page.getByRole("row", { name: /Batch.*Done/ }).waitFor();
    await hlsmm(app.workspace, "delete", id);
    await app.link("Batch").waitFor({ state: "detached" });
  });

  it("shows a page of 10,000 runs, and searches them all", async () => {
    const database = new Database(join(app.workspace, "workspace.sqlite"), { fileMustExist: true });
    const columns = (database.pragma("table_info(runs)") as { name: string }[]).map(({ name }) => name);
    const copied = columns.map((name) => (name === "id" || name === "name" ? "'copy ' || n || '.'" : name));
    database.exec(`WITH RECURSIVE counter(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counter WHERE n < 9998)
      INSERT INTO runs SELECT ${copied} FROM runs, counter WHERE id = '${ids.first}'`);
    database.close();
    await app.visit("runs");
    await app.page.getByText("1 to 50 of 10,000 runs").waitFor();
    expect(await names()).toHaveLength(50);
    await type(app.field("Search runs"), "copy 777.");
    await expectNames(["copy 777."]);
  });

  it("carries settings and an archive to another workspace", async () => {
    await app.visit(`runs/${ids.sweep}`);
    const { results } = await app.shownRun("study");
    const settings = await app.save(app.button("Export"), /^Settings/);
    const archive = await app.save(app.button("Export"), /^Run archive/);

    await app.restart(join(scratch(), "elsewhere"));
    await app.openSection("New run");
    await app.choose("Load settings…", settings.path);
    await app.region("Plan").getByText("in 8 tasks").waitFor();
    await press(app.button("Start the run"));
    await app.status("Done").waitFor();
    expect((await app.shownRun("study")).results.map(({ confusion }) => confusion)).toEqual(
      results.map(({ confusion }) => confusion),
    );

    await app.openSection("Runs");
    await app.drop(archive.path);
    await app.heading("Sweep").waitFor();
    expect((await app.shownRun("study")).results).toEqual(results);
  });
});
