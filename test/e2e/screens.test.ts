/** Every screen, filled with names that are long, many and hostile. */
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { beforeAll, describe, expect, it } from "vitest";
import { writeTable } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { useApp } from "./app.ts";
import { lacksWindow } from "./hosts.ts";
import { pick, press } from "./keyboard.ts";
import { ROOT } from "../support/needs.ts";

const SCRIPT = "<script>alert(1)</script>";
const IMAGE = `"><img src=//example.invalid/x onerror='alert(2)'>`;
const LONG = "a_very_long_name_without_a_space_".repeat(4);
const NAME = `${SCRIPT} ${IMAGE} ${LONG}`;
const FIXED = { rank: 2, beta: 0.1, sigma: 0.01 };

describe.skipIf(lacksWindow())("the screens", () => {
  const app = useApp();
  const folder = scratch();

  /** Colours are all that differs in the dark, so only their contrast is checked again. */
  async function problems() {
    await app.settled();
    const found = [];
    for (const colorScheme of ["dark", "light"] as const) {
      await app.page.emulateMedia({ colorScheme });
      const axe = new AxeBuilder({ page: app.page }).setLegacyMode().options({ resultTypes: ["violations"] });
      const { violations } = await (colorScheme === "dark" ? axe.withRules("color-contrast") : axe).analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      found.push(...serious.map(({ id, nodes }) => `${colorScheme}: ${id} in ${nodes[0].html}`));
    }
    const layout = await app.page.evaluate(() => [
      ...[...document.querySelectorAll("html, main, aside, dialog, .card, figure")]
        .filter((box) => box.scrollWidth > box.clientWidth + 1)
        .map((box) => `too wide: ${box.tagName} ${box.ariaLabel ?? box.textContent!.slice(0, 40)}`),
      ...[...document.querySelectorAll("body script, main img")].map(({ outerHTML }) => `injected: ${outerHTML}`),
    ]);
    return [...found, ...layout];
  }

  async function check(...addresses: string[]) {
    for (const address of addresses) {
      await app.visit(address);
      expect(await problems(), address).toEqual([]);
    }
  }

  const tabs = (address: string, ...names: string[]) => names.map((tab) => `${address}?tab=${tab}`);

  it("are accessible while empty, and when what they show is gone", async () => {
    await check("", "datasets", "new", "runs", "models", "runs/gone", "glossary", "workspace");
  });

  it("are accessible while importing a recording and pictures", async () => {
    for (const [file, preview] of [
      ["simulated-motor-imagery.edf", "Events"],
      ["fashion-mnist-shoes.zip", "Pictures"],
    ]) {
      await app.drop(join(ROOT, "resources/samples", file));
      await app.region(preview).waitFor();
      expect(await problems(), file).toEqual([]);
    }
  });

  describe("with hostile names", () => {
    const classes = [SCRIPT, IMAGE, `two\nlines ${LONG}`];
    const file = writeTable(join(folder, `it's & ${LONG}.csv`), { classes, gap: 1 });
    const ids = { dataset: "", train: "", model: "", study: "" };

    beforeAll(async () => {
      ids.dataset = (await app.call("datasets.import", { paths: [file], name: NAME })).id;
      ids.train = (await app.run({ kind: "train", dataset: ids.dataset, name: NAME, model: FIXED })).id;
      await app.call("runs.update", { id: ids.train, note: `${NAME}\nsecond line` });
      ids.model = (await app.call("models.list", {}))[0].id;
      const noise = [0, 0.2].map((level) => ({ kind: "label-flip" as const, level }));
      const methods = ["hl-smm", "linear-svm"];
      const model = { ...FIXED, cost: 1 };
      ids.study = (await app.run({ kind: "study", datasets: [ids.dataset], methods, folds: 3, noise, model })).id;
    });

    it("show them as text", async () => {
      await app.visit(`runs/${ids.train}`);
      expect(await app.page.getByRole("heading", { level: 1 }).textContent()).toBe(NAME);
      expect(await app.page.title()).toContain(SCRIPT);
      const shown = (await app.rows(app.page.getByRole("group", { name: "Scores by class" }))).map(([name]) => name);
      expect(shown.sort()).toEqual(classes.map((name) => name.replace("\n", " ")).sort());
      const { path, text } = await app.save(app.button("Save Confusion matrix"), /^SVG/);
      expect(path).toMatch(/[\\/]script-alert[\w.-]+-confusion\.svg$/);
      expect(text).not.toMatch(/<script|<img /);
    });

    it("fit a dataset's screens", async () => {
      await app.drop(file);
      await app.region("First rows").waitFor();
      expect(await problems()).toEqual([]);
      await check("datasets", ...tabs(`datasets/${ids.dataset}`, "overview", "samples", "origin"), "new?preset=noise");
    });

    it("fit a run's screens", async () => {
      await check("runs", ...tabs(`runs/${ids.train}`, "scores", "weights", "mistakes", "aside", "fit", "settings"));
      await pick(app.button("More actions"), /^Rename/);
      expect(await problems()).toEqual([]);
    });

    it("fit a study's screens", async () => {
      await check(
        `compare?ids=${ids.train},${ids.study}`,
        ...tabs(`runs/${ids.study}`, "ranking", "tests", "weights", "all"),
      );
      await press(app.button(/open the result/).first());
      await app.figure(/^Confusion matrix/).waitFor();
      expect(await problems()).toEqual([]);
    });

    it("fit a model's screens", async () => {
      await check("models");
      await app.visit(`models/${ids.model}`);
      await app.drop(file);
      await app.region("Predictions").waitFor();
      await press(app.button("Export the model"));
      expect(await problems()).toEqual([]);
    });
  });

  it("fit 40 classes", async () => {
    const classes = Array.from({ length: 40 }, (_, at) => `a class with a long name, number ${at}`);
    const paths = [writeTable(join(folder, "many.csv"), { rows: 200, columns: 40, classes, gap: 6 })];
    const { id } = await app.call("datasets.import", { paths });
    await check(`datasets/${id}`, `runs/${(await app.run({ kind: "train", dataset: id, model: FIXED })).id}`);
  });

  it("fit scalp maps", async () => {
    const { id } = await app.call("datasets.import", {
      paths: [join(ROOT, "resources/samples/simulated-motor-imagery.edf")],
      options: { recipe: "motor-imagery" },
    });
    await check(`runs/${(await app.run({ kind: "train", dataset: id, model: FIXED })).id}?tab=weights`);
    await app
      .figure(/^Patterns/)
      .getByRole("img", { name: /Scalp map/ })
      .first()
      .waitFor();
  });
});
