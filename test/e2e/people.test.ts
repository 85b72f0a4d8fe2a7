import { describe, expect, it } from "vitest";
import { patients, series, writeRows } from "../support/make-designs.ts";
import { PATIENCE, useApp } from "./app.ts";
import { lacksWindow } from "./hosts.ts";
import { press } from "./keyboard.ts";

describe.skipIf(lacksWindow())("data of several people", { timeout: 2 * PATIENCE.timeout }, () => {
  const app = useApp();
  const model = { cost: 1 };
  const add = async (path: string, group: string) =>
    (await app.call("datasets.import", { paths: [path], options: { group, label: "label" } })).id;

  it("go from too few tested to all of them in one step, with one number on the page and in the list", async () => {
    const dataset = await add(writeRows("patients", patients(16, { effect: 1.5 })), "patient");
    await app.visit(`runs/${(await app.run({ kind: "train", dataset, method: "linear-svm", model })).id}`);
    await app.region("Verdict").getByText("There are too few people to tell").waitFor();
    await press(app.button("Cross-validate over all of them"));
    await app.region("Verdict").getByText("160 rows from 16 people").waitFor();
    await app.status("Done").waitFor();
    await app.region("Verdict").getByText("The classes can be told apart.").waitFor();
    const [, score] = /(\d+\.\d%) \(95% interval[^)]*\) on 160 rows from 16 people/.exec(
      await app.region("Verdict").innerText(),
    )!;
    await app.openSection("Runs");
    const [newest] = await app.rows(app.page.getByRole("main"));
    expect(newest.slice(3, 5)).toEqual([score, "50.0%"]);
  });

  it("show who is above chance, and each one's pattern", async () => {
    const rows = [2, 2, 0].flatMap((effect, person) =>
      series(40, { effect, seed: person + 1 }).map((row) => ({ ...row, subject: `s${person}` })),
    );
    const datasets = [await add(writeRows("people", rows), "subject")];
    const { id } = await app.run({ kind: "study", datasets, methods: ["linear-svm"], subjects: "within", model });
    await app.visit(`runs/${id}?tab=subjects`);
    const shown = await app.rows(app.page.getByRole("tabpanel"));
    expect(shown.map((row) => [row[0], row.at(-1)].join())).toEqual(["s0,Yes", "s1,Yes", "s2,No"]);
    await app.figure(/^The group's pattern/).waitFor();
    await app.figure(/^Each person's pattern/).waitFor();
  });
});
