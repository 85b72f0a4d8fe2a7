import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { hlsmm, writeTable } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { PATIENCE, useApp } from "./app.ts";
import { lacksWindow } from "./hosts.ts";
import { press } from "./keyboard.ts";

describe.skipIf(lacksWindow())("the main job", () => {
  const app = useApp();
  const folder = scratch();

  it("goes from first start to a prediction, and finds the run after a restart", async () => {
    await app.choose("Choose files…", writeTable(join(folder, "parts.csv"), { rows: 120, classes: ["sound", "worn"] }));
    await expect
      .poll(() => app.region("What will be imported").innerText(), PATIENCE)
      .toMatch(/sound\s+60\s+worn\s+60/);
    expect(await app.call("datasets.list", {})).toEqual([]);
    await press(app.button("Import"));
    await press(app.button("Train a model"));
    await app.region("Verdict").getByText("The classes can be told apart.").waitFor();

    const { result, name } = await app.shownRun("train");
    await press(app.button("Show the numbers of Confusion matrix"));
    const confusion = (await app.rows(app.figure("Confusion matrix"))).map((row) => row.slice(1).map(Number));
    expect(confusion).toEqual(result!.test!.confusion);
    const [[a, b], [c, d]] = confusion;
    expect(a + b + c + d).toBe(36);
    const accuracy = `${((100 * (a + d)) / 36).toFixed(1)}%`;
    expect(await app.region("Verdict").innerText()).toContain(accuracy);

    await press(app.link("Use the model"));
    const model = await app.save(app.button("Export the model"), /HL-SMM/);
    const fresh = writeTable(join(folder, "new.csv"), { rows: 20, classes: ["sound", "worn"], seed: 1 });
    await app.choose("Choose files…", fresh);
    const shown = (await app.rows(app.region("Predictions"))).map((row) => row[1]);
    expect(shown).toEqual((await hlsmm(scratch(), "predict", model.path, fresh)).labels);
    const table = await app.save(app.button("Save the table"), /^CSV One row/);
    expect(table.text.trim().split("\n")).toHaveLength(21);

    await app.restart();
    await app.openSection("Runs");
    await press(app.link(name));
    expect(await app.region("Verdict").innerText()).toContain(accuracy);
  });

  it("trains on a bundled sample in two clicks", async () => {
    await app.visit("");
    await app.button(/Simulated motor imagery/).click();
    await app.button("Train a model").click();
    await app.region("Verdict").getByText("The classes can be told apart.").waitFor();
  });

  it("draws a fit as it goes, stays usable meanwhile, and cancels it from the tray", async () => {
    const { id } = await app.call("datasets.import", { paths: [writeTable(join(folder, "slow.csv"), { seed: 2 })] });
    const model = { solver: "pam", rank: 2, beta: 0.1, sigma: 0.01, tolerance: 0, maxIterations: 1e9 } as const;
    const run = await app.call("runs.start", { settings: { kind: "train", dataset: id, name: "Endless", model } });
    await app.visit(`runs/${run.id}`);
    await app.figure("Step size").getByRole("img").waitFor();
    const picture = () =>
      app
        .figure("Objective")
        .locator("canvas")
        .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    const first = await picture();
    await expect.poll(picture, PATIENCE).not.toBe(first);

    await app.openSection("Runs");
    await press(app.button("Cancel Endless"));
    await app.page.getByRole("row", { name: /Endless.*Cancelled/ }).waitFor();
  });
});
