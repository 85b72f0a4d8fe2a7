import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { writeTable } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { PATIENCE, useApp } from "./app.ts";
import { lacksWindow } from "./hosts.ts";
import { press } from "./keyboard.ts";

describe.skipIf(lacksWindow())("a model", { timeout: PATIENCE.timeout }, () => {
  const app = useApp();

  it("shows how reliable its probabilities are, and marks a sample unlike any that it has seen", async () => {
    const table = writeTable(join(scratch(), "table.csv"));
    const dataset = (await app.call("datasets.import", { paths: [table] })).id;
    const { id } = await app.run({ kind: "train", dataset, model: { rank: 1, beta: 0.1, sigma: 0.01 } });
    await app.visit(`runs/${id}`);
    await app
      .figure(/^Reliability/)
      .getByRole("img")
      .waitFor();

    const fresh = join(scratch(), "new.csv");
    const [header, usual] = readFileSync(table, "utf8").split("\n");
    writeFileSync(fresh, [header, usual, "40,-40,40,40,-40,40,a", ""].join("\n"));
    await press(app.link("Use the model"));
    await app.choose("Choose files…", fresh);
    const predictions = app.region("Predictions");
    await predictions.getByText(/Far from the training data.*1 of 2 samples/).waitFor();
    expect((await app.rows(predictions)).map((row) => row.join().includes("Unfamiliar"))).toEqual([false, true]);
    expect((await app.save(app.button("Save the table"), /^Table with flags/)).text).toMatch(
      /unfamiliar\n.*,0\n.*,1\n/,
    );
  });
});
