import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import type { Caution, RunRequest } from "../../src-main/api/types.ts";
import { writeTable } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { PATIENCE, useApp } from "./app.ts";
import { lacksWindow } from "./hosts.ts";
import { pick, press, type } from "./keyboard.ts";

describe.skipIf(lacksWindow())("trouble", () => {
  const app = useApp();
  const folder = scratch();
  const alert = () => app.page.getByRole("main").getByRole("alert");

  async function dataset(name: string, table: Parameters<typeof writeTable>[1], group?: string) {
    return (
      await app.call("datasets.import", { paths: [writeTable(join(folder, `${name}.csv`), table)], options: { group } })
    ).id;
  }

  describe("an error", () => {
    it("names a file that cannot be read, and stores nothing", async () => {
      writeFileSync(join(folder, "empty.csv"), "");
      await app.drop(join(folder, "empty.csv"));
      expect(await alert().innerText()).toMatch(/empty\.csv.*empty/);
      expect(await app.button("Import").isEnabled()).toBe(false);
      expect(await app.call("datasets.list", {})).toEqual([]);
    });

    it("marks the import field at fault, and keeps what was typed", async () => {
      await app.drop(writeTable(join(folder, "good.csv")));
      await app.region("First rows").waitFor();
      await type(app.field("Dataset name"), "My pilot");
      await type(app.field("Label column"), "diagnosis");
      expect(await alert().innerText()).toMatch(/diagnosis/);
      expect(await alert().innerText()).not.toContain("--");
      expect(await app.field("Label column").getAttribute("aria-invalid")).toBe("true");

      await app.openSection("Runs");
      await app.openSection("Import data");
      expect(await app.field("Label column").inputValue()).toBe("diagnosis");
      await type(app.field("Label column"), "label");
      await app.region("What will be imported").waitFor();
      await press(app.button("Import"));
      await app.heading("My pilot").waitFor();
    });

    it("marks an impossible parameter, and starts nothing", async () => {
      await app.visit(`new?dataset=${await dataset("parameters", { seed: 1 })}`);
      await app.unfold("Features and parameters");
      await type(app.field("β"), "0,5");
      await type(app.field("Rank r"), "two");
      await app.page.getByText("Enter a whole number.").waitFor();
      await type(app.field("Rank r"), "-1");
      expect(await alert().innerText()).toMatch(/rank/i);
      await app.page.keyboard.press("ControlOrMeta+Enter");
      expect(await app.field("Rank r").getAttribute("aria-invalid")).toBe("true");

      await type(app.field("Rank r"), "2");
      await app
        .region("Plan")
        .getByText(/--rank 2 --beta 0\.5/)
        .waitFor();
      expect((await app.call("runs.list", {})).total).toBe(0);
    });

    it("keeps a dialog open with its text", async () => {
      await dataset("taken", { seed: 2 });
      await app.visit(`datasets/${await dataset("other", { seed: 3 })}`);
      await pick(app.button("More actions"), /^Rename/);
      const dialog = app.page.getByRole("dialog");
      await type(dialog.getByLabel("Name", { exact: true }), "taken");
      await app.page.keyboard.press("Enter");
      expect(await dialog.getByRole("alert").innerText()).toContain("taken");
      expect(await dialog.getByLabel("Name", { exact: true }).inputValue()).toBe("taken");
    });

    it("says why new files do not suit a model", async () => {
      await app.visit(`runs/${(await app.run({ kind: "train", dataset: await dataset("six", { seed: 4 }) })).id}`);
      await press(app.link("Use the model"));
      await app.choose("Choose files…", writeTable(join(folder, "three.csv"), { columns: 3 }));
      expect(await alert().innerText()).toMatch(/three\.csv/);
    });
  });

  describe("a result that should not be trusted", () => {
    const train = async (table: Parameters<typeof writeTable>[1], rest: object = {}): Promise<RunRequest> => ({
      kind: "train",
      dataset: await dataset(`table ${table!.seed}`, table),
      ...rest,
    });
    /** Its squares are so small that the narrowest kernel on the grid does best. */
    async function checkerboard() {
      const rows = Array.from({ length: 400 }, (_, at) => [at % 20, Math.floor(at / 20)]);
      const lines = rows.map(([x, y]) =>
        [x, y, (Math.floor(x / 3) + Math.floor(y / 3)) % 2 ? "black" : "white"].join(),
      );
      writeFileSync(join(folder, "board.csv"), ["x,y,label", ...lines].join("\n"));
      return (await app.call("datasets.import", { paths: [join(folder, "board.csv")], options: { ignore: [] } })).id;
    }

    const cases: [Caution["code"], RegExp, () => Promise<RunRequest>][] = [
      ["few-samples", /only \d+ samples/i, () => train({ rows: 16, seed: 5 })],
      ["chance", /not clearly better than chance/, () => train({ gap: 0, seed: 6 })],
      ["not-converged", /iteration cap/, () => train({ seed: 7 }, { model: { solver: "pam", maxIterations: 2 } })],
      [
        "grid-edge",
        /edge of the grid/,
        async () => ({ kind: "train", dataset: await checkerboard(), method: "rbf-svm" }),
      ],
      [
        "groups-split",
        /both sides of the split/,
        async () => ({
          kind: "study",
          datasets: [await dataset("sites", { groups: 3 }, "site")],
          methods: ["linear-svm"],
          cv: "kfold",
          folds: 2,
        }),
      ],
    ];

    it.each(cases)("is marked: %s", async (_, words, settings) => {
      await app.visit(`runs/${(await app.run(await settings())).id}`);
      await expect
        .poll(() => app.region("Verdict").getByRole("list", { name: "Cautions" }).innerText(), PATIENCE)
        .toMatch(words);
    });

    it("leads in one step to a run without the caution", async () => {
      const before = await app.shownRun("study");
      await press(app.button("Cross-validate over the groups"));
      await app.page.waitForURL((url) => !url.hash.includes(before.id));
      const { id } = await app.shownRun("study");
      expect(await app.call("runs.wait", { id })).toMatchObject({ status: "done", cautions: [] });
    });
  });
});
