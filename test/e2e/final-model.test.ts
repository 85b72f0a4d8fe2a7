/** From a comparison to a model, on public data and by keyboard alone. */
import { join } from "node:path";
import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { hlsmm } from "../support/cli.ts";
import { DATA, lacks } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { PATIENCE, useApp } from "./app.ts";
import { lacksWindow } from "./hosts.ts";
import { press, type } from "./keyboard.ts";

const percent = (share: number | null) => `${(100 * share!).toFixed(1)}%`;

describe.skipIf(lacksWindow() || lacks("shared"))("the final model", { timeout: 2 * PATIENCE.timeout }, () => {
  const app = useApp();
  const about = () => app.region("About the model").innerText();
  const add = async (paths: string[], options = {}) =>
    (await app.call("datasets.import", { paths: paths.map((path) => join(DATA, path)), options })).id;

  it("is the study's leader on all the data, with its score, and works in a colleague's hands", async () => {
    const datasets = [await add(["tables/ionosphere.data"])];
    const { id } = await app.run({ kind: "study", datasets, methods: ["linear-svm", "rbf-svm"], model: { cost: 3 } });
    await app.visit(`runs/${id}`);
    const [linear, rbf] = (await app.shownRun("study")).results;

    await press(app.button("Linear SVM", app.page.getByRole("group", { name: "Methods by rank" })));
    const dialog = app.page.getByRole("dialog");
    for (const title of [/^Confusion matrix: Linear SVM/, /^ROC curve: Linear SVM/])
      await app.figure(title).getByRole("img").waitFor();
    await press(app.button("Mistakes", dialog));
    await dialog.getByText(`${linear.confusion[0][1] + linear.confusion[1][0]} samples got the wrong class`).waitFor();
    await press(dialog.getByRole("button", { name: /^row \d+$/ }).first());
    await app.page.getByRole("dialog", { name: /^Class [bg], taken for [bg]$/ }).waitFor();
    await app.page.keyboard.press("Escape");
    await app.page.keyboard.press("Escape");

    await app.page.getByText("Fits RBF SVM on all the samples.").waitFor();
    await press(app.button("Make the final model"));
    await app
      .region("Verdict")
      .getByText(`Expect a balanced accuracy of about ${percent(rbf.balancedAccuracy)}.`)
      .waitFor();
    await press(app.link("Use the model"));
    expect(await about()).toMatch(new RegExp(`Expected\\s+${percent(rbf.balancedAccuracy)} balanced accuracy`));
    expect(await about()).toMatch(/Chance\s+50\.0%[^]*All 351 samples in ionosphere[^]*Features\s+Raw/);

    await press(app.button("Rename the model"));
    await type(dialog.getByLabel("Name"), "radar");
    await app.page.keyboard.press("Enter");
    await app.heading("radar").waitFor();
    const program = await app.save(app.button("Export the model"), /^Python program/);
    expect(Buffer.from(unzipSync(program.bytes)["README.md"]).toString()).toMatch(/^# radar[^]*all 351 samples/);
    const { path } = await app.save(app.button("Export the model"), /^HL-SMM model/);
    const theirs = await hlsmm(scratch(), "import", path);
    expect(theirs).toMatchObject({ name: "radar", fitted: "all 351 samples", score: { value: rbf.balancedAccuracy } });
  });

  it("is one a person after a per-person study", async () => {
    const files = ["S001", "S002"].flatMap((who) => ["04", "08"].map((run) => `eeg/motor-imagery/${who}R${run}.edf`));
    const options = { recipe: "motor-imagery", classes: ["left=T1", "right=T2"], channels: ["C3", "Cz", "C4", "Fz"] };
    const datasets = [await add(files, options)];
    const { id } = await app.run({ kind: "study", datasets, methods: ["csp-lda"], subjects: "within" });
    await app.visit(`runs/${id}?tab=weights`);
    const [{ subjects }] = (await app.shownRun("study")).results;
    expect(await app.page.getByRole("tabpanel").innerText()).not.toContain("once the first fold");
    expect((await app.region("Verdict").boundingBox())!.height).toBeLessThan(40);

    await app.openTab("Ranking");
    await press(app.button("Make the final models, one a person"));
    await app.heading("Models").waitFor();
    for (const { name, balancedAccuracy } of subjects) {
      const row = app.page.getByRole("row", { name: new RegExp(`^Final CSP .* for ${name} `) });
      expect(await row.innerText()).toMatch(new RegExp(`\\b30\\s+expected\\s+${percent(balancedAccuracy)}`));
    }
    await press(app.link(/ for S001 /));
    expect(await about()).toMatch(/All 30 samples of the subject "S001"[^]*left, right/);
    await app.choose("Choose files…", join(DATA, "eeg/motor-imagery/S001R12.edf"));
    const rows = await app.rows(app.page.getByRole("main"));
    // The recording's own T1 and T2 are shown under the names that the model knows them by.
    expect(rows.map((row) => /\b(left|right)\b/.exec(row[4])?.[1]).sort()).toEqual([
      ...Array(7).fill("left"),
      ...Array(8).fill("right"),
    ]);
  });

  it("is offered for a model that saw only part of the pictures", async () => {
    const dataset = await add(["images/cifar-jpeg"]);
    const run = await app.run({ kind: "train", dataset, method: "linear-svm", model: { features: "hog", cost: 1 } });
    await app.visit(`runs/${run.id}`);
    const { path } = await app.save(app.button("Export"), "Model: HL-SMM model");
    expect(path).toMatch(/\.hlsmm$/);
    await press(app.link("Use the model"));
    await app.page.getByRole("main").getByText("This model has seen only 56 of the 80 samples").waitFor();
    await press(app.button("Make the final model"));
    await app.heading("Final Linear SVM on cifar-jpeg (hog, C = 1)").waitFor();
    await press(app.link("Use the model"));
    expect(await about()).toMatch(new RegExp(`${percent(run.headline!.value)}[^]*All 80 samples[^]*HOG`));
  });
});
